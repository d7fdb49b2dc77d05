package org.cohrelay.policy;

import java.util.Arrays;
import org.cohrelay.model.Allocation;

/**
 * The metric of the + policies along a_r² + a_d² = noise. A position is log(a_r²/a_d²), which resolves both ends.
 *
 * <p>Each node's reach is linear in a_r². Its cost falls as the reach grows, and is convex on either side of a kink at
 * reach 1. So the metric is convex between kinks, and is the sum of a rising and a falling part.
 */
final class Circle {
    /** Positions run from -END, which stands for a_r = 0, to END. */
    static final double END = 80;

    /** The metric at one position, from the nodes that lose by a greater a_r and from those that gain. */
    record Point(double position, double rising, double falling) {
        double metric() {
            return rising + falling;
        }
    }

    private final Paths paths;
    private final double noise;
    private final double errorWeight;
    private final double fullPowerCost;

    Circle(Paths paths, double noise, PolicySettings settings) {
        this.paths = paths;
        this.noise = noise;
        errorWeight = settings.theta();
        fullPowerCost = (1 - settings.theta()) * settings.maxPowerMw() / paths.direct.length;
    }

    /** Leaves out what does not depend on the position: the noise, and nodes with no path. */
    Point at(double position) {
        double ratio = Math.exp(position);
        double sinkNoise = noise / (1 + ratio);
        double rising = 0;
        double falling = 0;
        for (int k = 0; k < paths.direct.length; k++) {
            double reach = sinkNoise * (ratio * paths.viaRelay[k] + paths.direct[k]);
            if (paths.viaRelay[k] > paths.direct[k]) {
                falling += cost(reach);
            } else if (reach > 0) {
                rising += cost(reach);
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
        for (int k = 0; k < paths.direct.length; k++) {
            double reach = sinkNoise * (ratio * paths.viaRelay[k] + paths.direct[k]);
            if (reach > 0) {
                double saving = reach >= 1 ? fullPowerCost / (reach * reach) : errorWeight * (1 / Math.sqrt(reach) - 1);
                double term = saving * (paths.direct[k] - paths.viaRelay[k]);
                net += term;
                gross += Math.abs(term);
            }
        }
        return net / gross;
    }

    /** The positions, ascending, at which some node's reach is 1, between the two ends given and with them. */
    double[] kinks(double first, double last) {
        double[] kinks = new double[paths.direct.length + 2];
        int count = 0;
        kinks[count++] = first;
        kinks[count++] = last;
        for (int k = 0; k < paths.direct.length; k++) {
            double ratio = (1 - noise * paths.direct[k]) / (noise * paths.viaRelay[k] - 1);
            double position = ratio > 0 ? Math.log(ratio) : first;
            if (position > first && position < last) {
                kinks[count++] = position;
            }
        }
        Arrays.sort(kinks, 0, count);
        return Arrays.copyOf(kinks, count);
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
