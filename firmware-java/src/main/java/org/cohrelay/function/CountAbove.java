package org.cohrelay.function;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cohrelay.radio.Term;

/** How many readings are above a threshold. */
record CountAbove(String name, Term.Above term) implements Aggregate {
    @Override
    public Value estimate(Means means) {
        return new Value.Count(means.count(0));
    }

    @Override
    public List<Double> countErrors(Means means) {
        return means.countErrors();
    }

    @Override
    public Optional<Value> exact(double[] readings) {
        return Optional.of(new Value.Count(
                Arrays.stream(readings).filter(x -> x > term.threshold()).count()));
    }
}
