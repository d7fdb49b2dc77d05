package org.cohrelay.sim.channel;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.cohrelay.dsp.SplitMix;

/** Derives an independent random stream from the seed for each purpose, so that new draws leave the others unchanged. */
final class RandomStreams {
    private RandomStreams() {}

    static RandomGenerator of(long seed, String... purpose) {
        return new SplittableRandom(mix(seed, purpose));
    }

    static long mix(long seed, String... purpose) {
        long mixed = seed;
        for (String part : purpose) {
            for (int i = 0; i < part.length(); i++) {
                mixed = SplitMix.at(mixed, part.charAt(i));
            }
            mixed = SplitMix.at(mixed, -2);
        }
        return mixed;
    }
}
