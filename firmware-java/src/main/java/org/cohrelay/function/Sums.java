package org.cohrelay.function;

/** What one slot carried: for each component, the nodes' values added up with weights that are ideally 1. */
public final class Sums {
    private final double[] totals;
    private final double[] noise;
    private final int nodeCount;
    private final double weight;
    private final double gainError;

    /**
     * Copies the arrays.
     *
     * @param noise the variance of the receivers' noise in each total
     * @param nodeCount the nodes that had a reading and were heard
     * @param weight the sum of their weights, by the estimated channels
     * @param gainError the expected sum of their weights' squared errors
     */
    public Sums(double[] totals, double[] noise, int nodeCount, double weight, double gainError) {
        this.totals = totals.clone();
        this.noise = noise.clone();
        this.nodeCount = nodeCount;
        this.weight = weight;
        this.gainError = gainError;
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

    double weight() {
        return weight;
    }

    double gainError() {
        return gainError;
    }
}
