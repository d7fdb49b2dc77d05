package org.cohrelay.function;

import java.util.Arrays;

/** The sums received in one slot: for each component, the nodes' values added with weights that are ideally 1. */
public final class SlotSums {
    /** One node with an outlying value and an unusual weight may move a mean by this many standard errors at most. */
    private static final double MAX_ERRORS_OF_ONE_NODE = 4;

    private final double[] totals;
    private final double[] noise;
    private final double[] weights;
    private final double weight;
    private final double weightScatter;
    private final double sumVariance;

    /**
     * Keeps no reference to the arrays.
     *
     * @param noise the variance of the noise in each total
     * @param weights as estimated, of the nodes that had a reading and were heard
     * @param weightVariance the sum of the variances of those estimates
     * @param sumVariance the variance of the estimates' sum
     */
    public SlotSums(double[] totals, double[] noise, double[] weights, double weightVariance, double sumVariance) {
        this.totals = totals.clone();
        this.noise = noise.clone();
        this.weights = weights.clone();
        this.sumVariance = sumVariance;
        weight = Arrays.stream(weights).sum();
        double mean = weight / weights.length;
        weightScatter =
                Arrays.stream(weights).map(own -> (own - mean) * (own - mean)).sum()
                        + weightVariance * (1 - 1.0 / weights.length);
    }

    public double[] weights() {
        return weights.clone();
    }

    /** The sum of the weights. Dividing by it, and not by the count, removes any gain error common to all nodes. */
    public double weight() {
        return weight;
    }

    /** The expected sum of the true weights' squared distances from their mean. */
    public double weightScatter() {
        return weightScatter;
    }

    double total(int component) {
        return totals[component];
    }

    double noise(int component) {
        return noise[component];
    }

    int nodeCount() {
        return weights.length;
    }

    double sumVariance() {
        return sumVariance;
    }

    /**
     * The variance that unequal weights leave in a total. It is that of values drawn at random, unless a single node
     * could do more harm: the one whose weight is most unusual may also have the most unusual value.
     *
     * @param spread the variance of the component from node to node
     */
    double weightingVariance(double spread) {
        double mean = weight / weights.length;
        double worst = Arrays.stream(weights)
                .map(own -> (own - mean) * (own - mean) * (own > 0 ? Math.min(1, spread * weight / own) : 1))
                .max()
                .orElse(0);
        return Math.max(weightScatter * spread, worst / (MAX_ERRORS_OF_ONE_NODE * MAX_ERRORS_OF_ONE_NODE));
    }

    /** A variance about a weighted mean falls short by this factor, as a sample's does by (n - 1)/n. */
    double varianceBias() {
        return Math.max(0.2, 1 - Arrays.stream(weights).map(own -> own * own).sum() / (weight * weight));
    }
}
