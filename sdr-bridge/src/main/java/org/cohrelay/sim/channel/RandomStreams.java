package org.cohrelay.sim.channel;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.cohrelay.dsp.SplitMix;

/** A separate stream for each use of the seed, so that one use drawing more does not move the others. */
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
