package org.cohrelay.runtime;

import java.util.Optional;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** Makes streams of rounds. */
final class Sequences {
    private Sequences() {}

    /** An ordered stream that calls {@code next} once for each element, and ends when it returns nothing. */
    static <T> Stream<T> untilEmpty(Supplier<Optional<T>> next) {
        return StreamSupport.stream(
                new Spliterators.AbstractSpliterator<T>(Long.MAX_VALUE, Spliterator.ORDERED | Spliterator.NONNULL) {
                    @Override
                    public boolean tryAdvance(Consumer<? super T> action) {
                        Optional<T> element = next.get();
                        element.ifPresent(action);
                        return element.isPresent();
                    }
                },
                false);
    }
}
