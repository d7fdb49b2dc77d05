package org.cohrelay.sim;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.cohrelay.dsp.SplitMix;
import org.jspecify.annotations.Nullable;

/** The source of the simulated nodes' readings. */
@FunctionalInterface
public interface Readings {
    /** The next round's readings in the order of the nodes, NaN where there is none; null after the last round. */
    double @Nullable [] next();

    /** Endless room temperatures: a slow sine wave that all nodes have in common, plus an offset and noise for each. */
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
