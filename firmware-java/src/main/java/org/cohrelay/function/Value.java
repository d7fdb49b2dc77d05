package org.cohrelay.function;

import java.util.List;
import org.cohrelay.base.PublicApi;

/** The result of an aggregate function. */
@PublicApi
public sealed interface Value {
    /** {@code standardError}: the predicted standard deviation of the value's error. */
    record Scalar(double value, double standardError) implements Value {}

    record Count(long count) implements Value {}

    record Counts(List<Long> counts) implements Value {
        public Counts {
            counts = List.copyOf(counts);
        }
    }
}
