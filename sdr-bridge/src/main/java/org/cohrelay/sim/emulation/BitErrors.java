package org.cohrelay.sim.emulation;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** Flips each bit of a stream with the same chance, whatever the pieces that the stream comes in. */
final class BitErrors {
    private final double rate;
    private final RandomGenerator random;
    private double bitsToNext;

    BitErrors(double rate, long seed) {
        this.rate = rate;
        random = new SplittableRandom(seed);
        bitsToNext = gap();
    }

    /** In place. */
    void apply(byte[] bytes, int length) {
        long bits = (long) length * Byte.SIZE;
        for (; bitsToNext < bits; bitsToNext += 1 + gap()) {
            int bit = (int) bitsToNext;
            bytes[bit / Byte.SIZE] ^= (byte) (1 << bit % Byte.SIZE);
        }
        bitsToNext -= (double) bits;
    }

    /** The good bits before the next bad one: a geometric number. */
    private double gap() {
        return rate > 0 ? Math.floor(random.nextExponential() / -Math.log1p(-rate)) : Double.POSITIVE_INFINITY;
    }
}
