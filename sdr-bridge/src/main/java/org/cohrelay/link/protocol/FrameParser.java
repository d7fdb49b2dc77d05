package org.cohrelay.link.protocol;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds the frames in a stream of bytes, in constant memory, and counts all else. Not safe for several threads. */
public final class FrameParser {
    private final byte[] run = new byte[Cobs.longestStuffed(Frame.HEADER + Protocol.LONGEST_PAYLOAD + Frame.CRC)];
    private long runLength;
    private long frames;
    private long crcErrors;
    private long garbageBytes;

    /**
     * What has been seen so far.
     *
     * @param crcErrors stretches that had a frame's shape but not its checksum
     * @param garbageBytes all that was skipped, those stretches included
     * @param pendingBytes since the last delimiter: the start of a frame, or more garbage
     */
    public record Counts(long frames, long crcErrors, long garbageBytes, long pendingBytes) {}

    /** The frames that these bytes complete. */
    public List<Frame> feed(byte[] bytes, int length) {
        List<Frame> found = new ArrayList<>();
        for (int i = 0; i < length; i++) {
            if (bytes[i] != 0) {
                if (runLength < run.length) {
                    run[(int) runLength] = bytes[i];
                }
                runLength++;
            } else if (runLength > 0) {
                parseRun().ifPresentOrElse(found::add, () -> garbageBytes += runLength);
                runLength = 0;
            }
        }
        frames += found.size();
        return found;
    }

    public Counts counts() {
        return new Counts(frames, crcErrors, garbageBytes, runLength);
    }

    private Optional<Frame> parseRun() {
        int length = runLength > run.length ? -1 : Cobs.unstuff(run, (int) runLength);
        if (length < Frame.HEADER + Frame.CRC) {
            return Optional.empty();
        }
        if (!Frame.isIntact(run, length)) {
            crcErrors++;
            return Optional.empty();
        }
        try {
            return Optional.of(Frame.read(run, length));
        } catch (IllegalArgumentException malformed) {
            return Optional.empty();
        }
    }
}
