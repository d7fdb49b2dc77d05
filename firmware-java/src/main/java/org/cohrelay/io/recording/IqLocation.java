package org.cohrelay.io.recording;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Locale;
import java.util.zip.CRC32;
import org.cohrelay.radio.Role;

/**
 * Where one block of symbols lies in a run's SigMF files.
 *
 * @param part the number of the receiver's file, from 1
 * @param start the index in that file of the block's first symbol
 * @param crc32 of the block's bytes as they were written
 */
record IqLocation(Role receiver, int part, int start, int count, long crc32) {
    private static final int MAX_BLOCK_SYMBOLS = 1 << 20;

    IqLocation {
        if (part < 1 || start < 0 || count < 0 || count > MAX_BLOCK_SYMBOLS) {
            throw new IllegalArgumentException(
                    "there cannot be " + count + " symbols at " + start + " in part " + part);
        }
    }

    static Path stem(Path run, Role receiver, int part) {
        return run.resolve(String.format(Locale.ROOT, "%s-%04d", EnumNames.of(receiver), part));
    }

    static long crc32(short[] iq) {
        ByteBuffer bytes = ByteBuffer.allocate(2 * iq.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asShortBuffer().put(iq);
        CRC32 crc = new CRC32();
        crc.update(bytes);
        return crc.getValue();
    }
}
