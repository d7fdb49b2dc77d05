package org.cohrelay.example;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cohrelay.function.Aggregate;
import org.cohrelay.function.AggregateFactory;
import org.cohrelay.function.Means;
import org.cohrelay.function.Value;
import org.cohrelay.radio.Term;

/** {@code fraction-above:T}: the fraction of the nodes that read more than T. */
public final class FractionAbove implements AggregateFactory {
    @Override
    public String name() {
        return "fraction-above";
    }

    @Override
    public List<String> parameters() {
        return List.of("T");
    }

    @Override
    public Aggregate create(String text, double[] numbers) {
        return new Fraction(text, new Term.Above(numbers[0]));
    }

    private record Fraction(String name, Term.Above term) implements Aggregate {
        @Override
        public Value estimate(Means means) {
            double fraction = Math.max(0, Math.min(1, means.mean(0)));
            return new Value.Scalar(fraction, means.standardError(0, fraction * (1 - fraction)));
        }

        @Override
        public Optional<Value> exact(double[] readings) {
            long above =
                    Arrays.stream(readings).filter(x -> x > term.threshold()).count();
            return Optional.of(new Value.Scalar((double) above / readings.length, 0));
        }
    }
}
