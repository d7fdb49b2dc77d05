package org.cohrelay.function;

import java.util.List;
import org.cohrelay.base.PublicApi;

/**
 * Makes a function that takes numbers, which users write as {@code NAME:X:Y}. A plug-in declares its class in
 * {@code META-INF/services/org.cohrelay.function.AggregateFactory}.
 */
@PublicApi
public interface AggregateFactory {
    /** The part before the first colon, such as {@code histogram}. */
    String name();

    /** One word for each number, for the help: {@code LO}, {@code HI}, {@code BINS}. */
    List<String> parameters();

    /**
     * Makes the function.
     *
     * @param text the function as the user wrote it, which is its {@link Aggregate#name}
     * @param numbers finite, one for each of the {@link #parameters}
     * @throws org.cohrelay.base.BadInputException if the function cannot take these numbers
     */
    Aggregate create(String text, double[] numbers);
}
