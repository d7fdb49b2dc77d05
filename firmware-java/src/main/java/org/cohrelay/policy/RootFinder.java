package org.cohrelay.policy;

import java.util.function.DoubleUnaryOperator;

/**
 * Finds where a rising function crosses zero. Unlike a library's solver, it guarantees on which side of the root it
 * ends.
 */
final class RootFinder {
    /** The searches work on logarithms, so this is relative. */
    private static final double TOLERANCE = 1e-10;

    private RootFinder() {}

    /** The largest x in the interval with f(x) ≤ 0, or {@code low} if there is none. */
    static double lastNonPositive(DoubleUnaryOperator f, double low, double high) {
        double atHigh = f.applyAsDouble(high);
        if (atHigh <= 0) {
            return high;
        }
        double atLow = f.applyAsDouble(low);
        if (atLow > 0) {
            return low;
        }
        // The Illinois method, with a bisection whenever three steps have not halved the interval.
        double earlierWidth = high - low;
        int lastSide = 0;
        for (int step = 1; high - low > TOLERANCE; step++) {
            double width = high - low;
            double x = low + width * atLow / (atLow - atHigh);
            if (step % 3 == 0) {
                x = width > earlierWidth / 2 ? low + width / 2 : x;
                earlierWidth = width;
            }
            x = Double.isNaN(x) ? low + width / 2 : Math.max(low + TOLERANCE / 2, Math.min(high - TOLERANCE / 2, x));
            double value = f.applyAsDouble(x);
            if (value <= 0) {
                low = x;
                atLow = value;
                atHigh /= lastSide < 0 ? 2 : 1;
                lastSide = -1;
            } else {
                high = x;
                atHigh = value;
                atLow /= lastSide > 0 ? 2 : 1;
                lastSide = 1;
            }
        }
        return low;
    }
}
