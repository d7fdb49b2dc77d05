package org.cohrelay.sim.emulation;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** Flips each bit of a stream with the same probability, however the stream is split into buffers. */
final class BitErrors {
    private final double rate;
    private final RandomGenerator random;
    private double bitsToNext;

    BitErrors(double rate, long seed) {
        this.rate = rate;
        random = new SplittableRandom(seed);
        bitsToNext = gap();
    }

    /** Flips bits in the stream's next {@code length} bytes, in place. */
    void apply(byte[] bytes, int length) {
        long bits = (long) length * Byte.SIZE;
        for (; bitsToNext < bits; bitsToNext += 1 + gap()) {
            int bit = (int) bitsToNext;
            bytes[bit / Byte.SIZE] ^= (byte) (1 << bit % Byte.SIZE);
        }
        bitsToNext -= (double) bits;
    }

    /** Draws the number of good bits before the next error, which is geometrically distributed. */
    private double gap() {
        return rate > 0 ? Math.floor(random.nextExponential() / -Math.log1p(-rate)) : Double.POSITIVE_INFINITY;
    }
}
