package org.cohrelay.sim.channel;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.cohrelay.dsp.Samples;
import org.cohrelay.dsp.SplitMix;

/**
 * Gaussian noise, drawn from a table of 65,536 values with zero mean and unit variance. Every received sample needs
 * noise, and the table is fast: one 64-bit random number gives four values.
 */
final class WhiteNoise {
    private static final float[] TABLE = table();

    private WhiteNoise() {}

    /** Adds noise of the given standard deviation to each of I and Q. */
    static void addTo(Samples samples, float deviation, long seed) {
        float[] iq = samples.iq();
        for (int i = 0; i + 3 < iq.length; i += 4) {
            long bits = SplitMix.at(seed, i);
            iq[i] += deviation * TABLE[(char) bits];
            iq[i + 1] += deviation * TABLE[(char) (bits >>> 16)];
            iq[i + 2] += deviation * TABLE[(char) (bits >>> 32)];
            iq[i + 3] += deviation * TABLE[(char) (bits >>> 48)];
        }
        for (int i = iq.length / 4 * 4; i < iq.length; i++) {
            iq[i] += deviation * TABLE[(char) SplitMix.at(seed, i)];
        }
    }

    private static float[] table() {
        double[] half = DoubleStream.generate(new Random(0)::nextGaussian)
                .limit(1 << 15)
                .toArray();
        double deviation =
                Math.sqrt(Arrays.stream(half).map(x -> x * x).average().orElseThrow());
        float[] table = new float[2 * half.length];
        for (int i = 0; i < half.length; i++) {
            table[2 * i] = (float) (half[i] / deviation);
            table[2 * i + 1] = -table[2 * i];
        }
        return table;
    }
}
