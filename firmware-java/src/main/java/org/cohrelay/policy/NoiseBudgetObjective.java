package org.cohrelay.policy;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cohrelay.model.Allocation;

/**
 * The metric of the + policies along a_r² + a_d² = noise. A position is log(a_r²/a_d²), which resolves both ends.
 *
 * <p>Each node's full-power gain (its β² at full power) is linear in a_r². Its cost falls as that gain grows, and is
 * convex on either side of a kink at gain 1. So the metric is convex between kinks, and is the sum of a rising and a
 * falling part.
 */
final class NoiseBudgetObjective {
    /** Positions run from -END, which stands for a_r = 0, to END. */
    static final double END = 80;

    /** The metric at one position, split into the nodes whose cost rises with a_r and those whose cost falls. */
    record Point(double position, double rising, double falling) {
        double metric() {
            return rising + falling;
        }
    }

    /**
     * At θ = 1 the metric has flat stretches. This minimum weight on power, relative to the noise, picks their
     * lowest-power point.
     */
    private static final double MIN_POWER_WEIGHT = 1e-7;

    private final NodePaths paths;
    private final double noise;
    private final double errorWeight;
    private final double fullPowerCost;

    /**
     * The SNRs of the nodes whose full-power gain depends on the position. The others add a constant, which would only
     * lose precision.
     */
    private final double[] viaRelay;

    private final double[] direct;
    private final double[] kinks;

    NoiseBudgetObjective(NodePaths paths, double noise, PolicySettings settings) {
        this.paths = paths;
        this.noise = noise;
        errorWeight = settings.theta();
        double powerWeight = (1 - settings.theta()) * settings.maxPowerMw();
        fullPowerCost =
                Math.max(powerWeight, errorWeight * MIN_POWER_WEIGHT * Math.min(1, noise)) / paths.direct.length;
        int[] varying = IntStream.range(0, paths.direct.length)
                .filter(k -> Math.abs(paths.viaRelay[k] - paths.direct[k]) > 1e-12 * paths.direct[k])
                .toArray();
        viaRelay = new double[varying.length];
        direct = new double[varying.length];
        kinks = new double[varying.length];
        for (int i = 0; i < varying.length; i++) {
            viaRelay[i] = paths.viaRelay[varying[i]];
            direct[i] = paths.direct[varying[i]];
            kinks[i] = kink(i);
        }
    }

    /** Leaves out what does not depend on the position, such as the noise. */
    Point at(double position) {
        double ratio = Math.exp(position);
        double sinkNoise = noise / (1 + ratio);
        double rising = 0;
        double falling = 0;
        for (int k = 0; k < direct.length; k++) {
            double cost = cost(sinkNoise * (ratio * viaRelay[k] + direct[k]));
            if (viaRelay[k] > direct[k]) {
                falling += cost;
            } else {
                rising += cost;
            }
        }
        return new Point(position, rising, falling);
    }

    private double cost(double fullPowerGain) {
        if (fullPowerGain >= 1) {
            return fullPowerCost / fullPowerGain;
        }
        double shortfall = 1 - Math.sqrt(fullPowerGain);
        return errorWeight * shortfall * shortfall + fullPowerCost;
    }

    /** Has the sign of the metric's derivative, and lies within ±1, which suits a root finder. */
    double slope(double position) {
        double ratio = Math.exp(position);
        double sinkNoise = noise / (1 + ratio);
        double net = 0;
        double gross = Double.MIN_NORMAL;
        for (int k = 0; k < direct.length; k++) {
            double fullPowerGain = sinkNoise * (ratio * viaRelay[k] + direct[k]);
            // Compare with the kink, not the gain: near 1, rounding would put the two on different pieces.
            boolean fullPower = (position < kinks[k]) == (viaRelay[k] > direct[k]);
            double saving = fullPower
                    ? errorWeight * (1 / Math.sqrt(fullPowerGain) - 1)
                    : fullPowerCost / (fullPowerGain * fullPowerGain);
            double term = saving * (direct[k] - viaRelay[k]);
            net += term;
            gross += Math.abs(term);
        }
        return net / gross;
    }

    /**
     * The positions, ascending, at which some node's full-power gain is 1, from {@code first} to {@code last} and
     * including both.
     */
    double[] kinks(double first, double last) {
        double[] within = new double[kinks.length + 2];
        int count = 0;
        within[count++] = first;
        within[count++] = last;
        for (double kink : kinks) {
            if (kink > first && kink < last) {
                within[count++] = kink;
            }
        }
        Arrays.sort(within, 0, count);
        return Arrays.copyOf(within, count);
    }

    /** Infinite for a node whose full-power gain never crosses 1. */
    private double kink(int node) {
        double sign = viaRelay[node] > direct[node] ? 1 : -1;
        double before = sign * (1 - noise * direct[node]);
        double after = sign * (noise * viaRelay[node] - 1);
        if (before <= 0) {
            return Double.NEGATIVE_INFINITY;
        }
        return after <= 0 ? Double.POSITIVE_INFINITY : Math.log(before / after);
    }

    double relayExcess(double position) {
        double ratio = Math.exp(position);
        double sinkNoise = noise / (1 + ratio);
        return paths.relayExcess(ratio * sinkNoise, sinkNoise);
    }

    Allocation allocation(double position) {
        double ratio = position > -END ? Math.exp(position) : 0;
        double sinkNoise = noise / (1 + ratio);
        return paths.allocation(ratio * sinkNoise, sinkNoise);
    }
}
