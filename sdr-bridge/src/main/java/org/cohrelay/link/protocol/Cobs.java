package org.cohrelay.link.protocol;

import java.util.Arrays;

/** Consistent overhead byte stuffing (Cheshire and Baker, 1999), which keeps zero free to mark the ends of frames. */
final class Cobs {
    private static final int FULL_BLOCK = 0xff;

    private Cobs() {}

    static int maxStuffedLength(int length) {
        return length + length / (FULL_BLOCK - 1) + 1;
    }

    /** Stuffs the bytes, and adds a zero delimiter at each end. */
    static byte[] stuffAndDelimit(byte[] plain) {
        byte[] stuffed = new byte[maxStuffedLength(plain.length) + 2];
        int codeAt = 1;
        int end = 2;
        for (int i = 0; i < plain.length; i++) {
            if (plain[i] != 0) {
                stuffed[end++] = plain[i];
            }
            if (plain[i] == 0 || (end - codeAt == FULL_BLOCK && i + 1 < plain.length)) {
                stuffed[codeAt] = (byte) (end - codeAt);
                codeAt = end++;
            }
        }
        stuffed[codeAt] = (byte) (end - codeAt);
        return Arrays.copyOf(stuffed, end + 1);
    }

    /** Decodes a frame without its delimiters, in place. Returns the new length, or -1 if it is not valid COBS. */
    static int unstuff(byte[] bytes, int length) {
        int plain = 0;
        for (int at = 0; at < length; ) {
            int code = Byte.toUnsignedInt(bytes[at]);
            if (at + code > length) {
                return -1;
            }
            System.arraycopy(bytes, at + 1, bytes, plain, code - 1);
            plain += code - 1;
            at += code;
            if (code != FULL_BLOCK && at < length) {
                bytes[plain++] = 0;
            }
        }
        return plain;
    }
}
