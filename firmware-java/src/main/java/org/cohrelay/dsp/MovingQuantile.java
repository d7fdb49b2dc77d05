package org.cohrelay.dsp;

import java.util.Arrays;

/** The last few values of a figure, summarised so that an outlier does not count. */
public final class MovingQuantile {
    private final double[] values;
    private int count;
    private int next;

    public MovingQuantile(int capacity) {
        values = new double[capacity];
    }

    public void add(double value) {
        values[next] = value;
        next = (next + 1) % values.length;
        count = Math.min(values.length, count + 1);
    }

    public void clear() {
        count = 0;
        next = 0;
    }

    /** 0 while there are no values. */
    public double quantile(double share) {
        return count == 0 ? 0 : Quantiles.of(Arrays.copyOf(values, count), share);
    }
}
