package org.cohrelay.dsp;

import java.util.Arrays;

/** Order statistics, for figures that bursts of interference must not move. */
public final class Quantiles {
    private Quantiles() {}

    /** The value that the given share of the others lie below. Of two middle values, the median is the lower. */
    public static double of(double[] values, double share) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return sorted[(int) (share * (sorted.length - 1))];
    }

    public static double median(double[] values) {
        return of(values, 0.5);
    }
}
