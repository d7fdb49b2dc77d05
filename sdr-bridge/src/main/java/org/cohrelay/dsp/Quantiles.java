package org.cohrelay.dsp;

import java.util.Arrays;

/** Order statistics, for estimates that must be robust to bursts of interference. */
public final class Quantiles {
    private Quantiles() {}

    /** The quantile at a fraction from 0 to 1, not interpolated. Of two middle values, the median is the lower. */
    public static double of(double[] values, double fraction) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return sorted[(int) (fraction * (sorted.length - 1))];
    }

    public static double median(double[] values) {
        return of(values, 0.5);
    }
}
