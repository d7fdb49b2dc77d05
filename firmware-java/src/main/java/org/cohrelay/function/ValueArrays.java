package org.cohrelay.function;

/** Gives every kind of value as numbers, for code that compares values. */
public final class ValueArrays {
    private ValueArrays() {}

    /** One number for a scalar or a count, and one for each bin of a histogram. */
    public static double[] numbers(Value value) {
        if (value instanceof Value.Counts counts) {
            return counts.counts().stream().mapToDouble(Long::doubleValue).toArray();
        }
        return new double[] {
            value instanceof Value.Count count ? (double) count.count() : ((Value.Scalar) value).value()
        };
    }
}
