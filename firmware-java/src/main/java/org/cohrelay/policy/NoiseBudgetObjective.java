package org.cohrelay.policy;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cohrelay.model.Allocation;

/**
 * The metric of the + policies along a_r² + a_d² = noise. A position is log(a_r²/a_d²), which resolves both ends.
 *
 * <p>Each node's reach is linear in a_r². Its cost falls as the reach grows, and is convex on either side of a kink at
 * reach 1. So the metric is convex between kinks, and is the sum of a rising and a falling part.
 */
final class NoiseBudgetObjective {
    /** Positions run from -END, which stands for a_r = 0, to END. */
    static final double END = 80;

    /** The metric at one position, from the nodes that lose by a greater a_r and from those that gain. */
    record Point(double position, double rising, double falling) {
        double metric() {
            return rising + falling;
        }
    }

    /** At θ = 1 the metric has flat stretches. This much weight on power, against the noise, picks their cheapest point. */
    private static final double LEAST_POWER_WEIGHT = 1e-7;

    private final NodePaths paths;
    private final double noise;
    private final double errorWeight;
    private final double fullPowerCost;

    /** The SNRs of the nodes whose reach depends on the position. The others add a constant, which only costs digits. */
    private final double[] viaRelay;

    private final double[] direct;
    private final double[] kinks;

    NoiseBudgetObjective(NodePaths paths, double noise, PolicySettings settings) {
        this.paths = paths;
        this.noise = noise;
        errorWeight = settings.theta();
        double powerWeight = (1 - settings.theta()) * settings.maxPowerMw();
        fullPowerCost =
                Math.max(powerWeight, errorWeight * LEAST_POWER_WEIGHT * Math.min(1, noise)) / paths.direct.length;
        int[] moving = IntStream.range(0, paths.direct.length)
                .filter(k -> Math.abs(paths.viaRelay[k] - paths.direct[k]) > 1e-12 * paths.direct[k])
                .toArray();
        viaRelay = new double[moving.length];
        direct = new double[moving.length];
        kinks = new double[moving.length];
        for (int i = 0; i < moving.length; i++) {
            viaRelay[i] = paths.viaRelay[moving[i]];
            direct[i] = paths.direct[moving[i]];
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

    private double cost(double reach) {
        if (reach >= 1) {
            return fullPowerCost / reach;
        }
        double shortfall = 1 - Math.sqrt(reach);
        return errorWeight * shortfall * shortfall + fullPowerCost;
    }

    /** Has the sign of the metric's derivative, and lies within ±1, which suits a root finder. */
    double slope(double position) {
        double ratio = Math.exp(position);
        double sinkNoise = noise / (1 + ratio);
        double net = 0;
        double gross = Double.MIN_NORMAL;
        for (int k = 0; k < direct.length; k++) {
            double reach = sinkNoise * (ratio * viaRelay[k] + direct[k]);
            // Judged by the kink, not the reach: near 1, rounding would put the two on different pieces.
            boolean fullPower = (position < kinks[k]) == (viaRelay[k] > direct[k]);
            double saving = fullPower ? errorWeight * (1 / Math.sqrt(reach) - 1) : fullPowerCost / (reach * reach);
            double term = saving * (direct[k] - viaRelay[k]);
            net += term;
            gross += Math.abs(term);
        }
        return net / gross;
    }

    /** The positions, ascending, at which some node's reach is 1, between the two ends given and with them. */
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

    /** Infinite for a node whose reach never crosses 1. */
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
