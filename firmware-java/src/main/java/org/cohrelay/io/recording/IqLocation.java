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
 * @param part which of the receiver's files, from 1
 * @param crc32 of the block's bytes as they were written
 */
record IqLocation(Role receiver, int part, int start, int count, long crc32) {
    private static final int LONGEST_BLOCK = 1 << 20;

    IqLocation {
        if (part < 1 || start < 0 || count < 0 || count > LONGEST_BLOCK) {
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
