package org.cohrelay.sim;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.cohrelay.dsp.SplitMix;
import org.jspecify.annotations.Nullable;

/** What the simulated nodes sense. */
@FunctionalInterface
public interface Readings {
    /** The next round's readings in the order of the nodes, NaN where there is none; null after the last round. */
    double @Nullable [] next();

    /** Room temperatures without end: each node has its own offset and noise, and all follow one slow swing. */
    static Readings temperatures(int nodeCount, long seed) {
        RandomGenerator random = new SplittableRandom(SplitMix.at(seed, 0));
        double[] offsets =
                DoubleStream.generate(random::nextGaussian).limit(nodeCount).toArray();
        long[] round = {0};
        return () -> {
            double common = 21 + 2 * Math.sin(2 * Math.PI * round[0]++ / 200);
            return Arrays.stream(offsets)
                    .map(offset -> common + offset + 0.2 * random.nextGaussian())
                    .toArray();
        };
    }
}
