package org.cohrelay.iq.sigmf;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.List;
import org.cohrelay.base.FileFaults;
import org.jspecify.annotations.Nullable;

/** Reads a data file in blocks of frames, a frame being one sample of every channel, and leaves out capture headers. */
final class InterleavedReader implements AutoCloseable {
    /** Holds one frame of the maximum number of channels in the widest datatype. */
    private static final int BLOCK_BYTES = 1 << 16;

    private final DataSource data;
    private final List<Capture> captures;
    private final int frameBytes;
    private final long total;
    private final @Nullable MessageDigest digest;
    private final InputStream bytes;
    private final ByteBuffer block;
    private long position;
    private long bytesRead;
    private int nextCapture;

    /** The digest, if there is one, is fed every byte that is read or skipped. */
    InterleavedReader(DataSource data, Metadata metadata, long total, @Nullable MessageDigest digest) {
        this.data = data;
        this.captures = metadata.captures();
        this.frameBytes = metadata.frameBytes();
        this.total = total;
        this.digest = digest;
        this.block = ByteBuffer.allocate(BLOCK_BYTES).order(metadata.datatype().order());
        try {
            this.bytes = data.opener().open();
        } catch (IOException fault) {
            throw FileFaults.unreadable(data.name(), fault);
        }
    }

    /** Fills the start of {@link #block} and returns the number of frames in it: 0 only at the end. */
    int next(int maxFrames) {
        int count = (int) contiguousFrames(Math.min(maxFrames, BLOCK_BYTES / frameBytes));
        fill(count * frameBytes);
        position += count;
        return count;
    }

    void skip(long frames) {
        for (long left = frames; left > 0 && position < total; ) {
            long count = contiguousFrames(left);
            skipBytes(count * frameBytes);
            position += count;
            left -= count;
        }
    }

    /** Skips whatever follows the samples, so that the digest covers the whole file. */
    void drain() {
        skipBytes(data.size() - bytesRead);
    }

    ByteBuffer block() {
        return block;
    }

    int frameBytes() {
        return frameBytes;
    }

    long position() {
        return position;
    }

    Path name() {
        return data.name();
    }

    @Override
    public void close() {
        try {
            bytes.close();
        } catch (IOException fault) {
            throw FileFaults.unreadable(data.name(), fault);
        }
    }

    /** Skips any header at this position, and returns how many frames follow before the next capture. */
    private long contiguousFrames(long maxFrames) {
        while (position < total
                && nextCapture < captures.size()
                && captures.get(nextCapture).sampleStart() == position) {
            skipBytes(captures.get(nextCapture++).headerBytes());
        }
        long end = nextCapture < captures.size()
                ? Math.min(total, captures.get(nextCapture).sampleStart())
                : total;
        return Math.min(maxFrames, end - position);
    }

    private void skipBytes(long count) {
        if (digest != null) {
            for (long left = count; left > 0; left -= BLOCK_BYTES) {
                fill((int) Math.min(left, BLOCK_BYTES));
            }
            return;
        }
        try {
            bytes.skipNBytes(count);
            bytesRead += count;
        } catch (IOException fault) {
            throw FileFaults.unreadable(data.name(), fault);
        }
    }

    private void fill(int count) {
        byte[] array = block.array();
        try {
            if (bytes.readNBytes(array, block.arrayOffset(), count) < count) {
                throw new EOFException();
            }
        } catch (IOException fault) {
            throw FileFaults.unreadable(data.name(), fault);
        }
        bytesRead += count;
        if (digest != null) {
            digest.update(array, block.arrayOffset(), count);
        }
    }
}
