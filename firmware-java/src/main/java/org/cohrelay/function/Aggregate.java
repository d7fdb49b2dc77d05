package org.cohrelay.function;

import java.util.List;
import java.util.Optional;
import org.cohrelay.base.PublicApi;
import org.cohrelay.radio.Term;

/**
 * A function of all nodes' readings. A plug-in declares its class in
 * {@code META-INF/services/org.cohrelay.function.Aggregate}, or has an {@link AggregateFactory} if it takes numbers.
 */
@PublicApi
public interface Aggregate {
    /** The function's name as the user wrote it, which is the key of its value in the output. */
    String name();

    /** What nodes must send for it. Functions with equal terms share them. */
    Term term();

    /** The value from the means of the term's components over the nodes. */
    Value estimate(Means means);

    /** The standard error of each count, where the value is a count or counts. Empty if the function gives none. */
    default List<Double> countErrors(Means means) {
        return List.of();
    }

    /** The true value, computed directly; empty where it is not defined. No reading is NaN, and there is at least one. */
    Optional<Value> exact(double[] readings);
}
