package org.cohrelay.dsp;

import java.util.Arrays;

/** Quantiles over a sliding window of the last few values, which are robust to outliers. Not thread-safe. */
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

    /** The quantile at a fraction from 0 to 1, or 0 while there are no values. */
    public double quantile(double fraction) {
        return count == 0 ? 0 : Quantiles.of(Arrays.copyOf(values, count), fraction);
    }
}
