package org.cohrelay.link.protocol;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Extracts frames from a byte stream in constant memory, and counts the bytes that it skips. Not thread-safe. */
public final class FrameParser {
    private final byte[] pending =
            new byte[Cobs.maxStuffedLength(Frame.HEADER_BYTES + Protocol.MAX_PAYLOAD_BYTES + Frame.CRC_BYTES)];
    private long pendingLength;
    private long frames;
    private long crcErrors;
    private long garbageBytes;

    /**
     * Counters since the parser was made.
     *
     * @param crcErrors frames that were valid COBS but had a checksum mismatch
     * @param garbageBytes all bytes that were skipped, those of such frames included
     * @param pendingBytes bytes since the last delimiter: the start of a frame, or more garbage
     */
    public record Counts(long frames, long crcErrors, long garbageBytes, long pendingBytes) {}

    /** Consumes received bytes, and returns the frames that they complete. */
    public List<Frame> feed(byte[] bytes, int length) {
        List<Frame> found = new ArrayList<>();
        for (int i = 0; i < length; i++) {
            if (bytes[i] != 0) {
                if (pendingLength < pending.length) {
                    pending[(int) pendingLength] = bytes[i];
                }
                pendingLength++;
            } else if (pendingLength > 0) {
                parsePending().ifPresentOrElse(found::add, () -> garbageBytes += pendingLength);
                pendingLength = 0;
            }
        }
        frames += found.size();
        return found;
    }

    public Counts counts() {
        return new Counts(frames, crcErrors, garbageBytes, pendingLength);
    }

    private Optional<Frame> parsePending() {
        int length = pendingLength > pending.length ? -1 : Cobs.unstuff(pending, (int) pendingLength);
        if (length < Frame.HEADER_BYTES + Frame.CRC_BYTES) {
            return Optional.empty();
        }
        if (!Frame.hasValidCrc(pending, length)) {
            crcErrors++;
            return Optional.empty();
        }
        try {
            return Optional.of(Frame.read(pending, length));
        } catch (IllegalArgumentException malformed) {
            return Optional.empty();
        }
    }
}
