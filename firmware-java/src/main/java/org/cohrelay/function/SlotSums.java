package org.cohrelay.function;

import java.util.Arrays;

/** The sums received in one slot: for each component, the nodes' values added with weights that are ideally 1. */
public final class SlotSums {
    private final double[] totals;
    private final double[] noise;
    private final int nodeCount;
    private final double weight;
    private final double weightScatter;
    private final double weightError;

    /**
     * Keeps no reference to the arrays.
     *
     * @param noise the variance of the noise in each total
     * @param weights by the estimated channels, of the nodes that had a reading and were heard; at least one
     * @param weightError the expected sum of the squared errors in those weights
     */
    public SlotSums(double[] totals, double[] noise, double[] weights, double weightError) {
        this.totals = totals.clone();
        this.noise = noise.clone();
        this.weightError = weightError;
        nodeCount = weights.length;
        weight = Arrays.stream(weights).sum();
        double mean = weight / nodeCount;
        weightScatter =
                Arrays.stream(weights).map(own -> (own - mean) * (own - mean)).sum();
    }

    double total(int component) {
        return totals[component];
    }

    double noise(int component) {
        return noise[component];
    }

    int nodeCount() {
        return nodeCount;
    }

    /** The sum of the weights. Dividing by it, and not by the count, removes any gain error common to all nodes. */
    double weight() {
        return weight;
    }

    /** The sum of the weights' squared distances from their mean. */
    double weightScatter() {
        return weightScatter;
    }

    double weightError() {
        return weightError;
    }
}
