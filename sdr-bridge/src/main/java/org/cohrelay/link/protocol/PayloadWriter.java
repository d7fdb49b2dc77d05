package org.cohrelay.link.protocol;

import java.util.Arrays;

/** Appends little-endian fields, and refuses a value that its field cannot hold. */
final class PayloadWriter {
    private byte[] bytes = new byte[32];
    private int length;

    PayloadWriter u8(int value) {
        return put(checkRange(value, 0xff), 1);
    }

    PayloadWriter u16(int value) {
        return put(checkRange(value, 0xffff), 2);
    }

    PayloadWriter i8(byte value) {
        return put(value, 1);
    }

    PayloadWriter i16(short value) {
        return put(value, 2);
    }

    PayloadWriter i32(int value) {
        return put(value, 4);
    }

    PayloadWriter i64(long value) {
        return put(value, 8);
    }

    PayloadWriter f32(float value) {
        return i32(Float.floatToRawIntBits(value));
    }

    PayloadWriter f64(double value) {
        return i64(Double.doubleToRawLongBits(value));
    }

    /** Packs flags into one byte, the first in the lowest bit. */
    PayloadWriter flags(boolean... flags) {
        int bits = 0;
        for (int bit = 0; bit < flags.length; bit++) {
            bits |= flags[bit] ? 1 << bit : 0;
        }
        return u8(bits);
    }

    PayloadWriter bytes(byte[] values) {
        for (byte value : values) {
            i8(value);
        }
        return this;
    }

    byte[] toBytes() {
        return Arrays.copyOf(bytes, length);
    }

    private PayloadWriter put(long value, int size) {
        if (length + size > bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * bytes.length);
        }
        for (int i = 0; i < size; i++) {
            bytes[length++] = (byte) (value >>> (8 * i));
        }
        return this;
    }

    private static int checkRange(int value, int max) {
        if (value < 0 || value > max) {
            throw new IllegalArgumentException(value + " does not fit a field of at most " + max);
        }
        return value;
    }
}
