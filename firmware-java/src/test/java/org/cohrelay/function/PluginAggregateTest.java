package org.cohrelay.function;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.cohrelay.base.Plugin;
import org.cohrelay.radio.Term;
import org.junit.jupiter.api.Test;

class PluginAggregateTest {
    private static final Plugin PLUGIN = new Plugin("x.jar", "function", "x", Careless.class);
    private static final String SUBJECT = "x.jar: the function \"x\" ";

    /** Overwrites its input, and returns as many bins as its first reading says. */
    private record Careless(String name, Term term) implements Aggregate {
        @Override
        public Value estimate(Means means) {
            throw new UnsupportedOperationException("later");
        }

        @Override
        public Optional<Value> exact(double[] readings) {
            int bins = (int) readings[0];
            readings[0] = -1;
            return Optional.of(new Value.Counts(Collections.nCopies(bins, 0L)));
        }
    }

    private record Factory(String name, List<String> parameters) implements AggregateFactory {
        @Override
        public Aggregate create(String text, double[] numbers) {
            return new Careless(text, new Term.Bins(numbers[0], numbers[1], 1));
        }
    }

    private final Aggregate function = create(new Term.Above(0));

    @Test
    void itIsNamedAsTheUserWroteItAndCannotChangeTheReadings() {
        double[] readings = {1};

        assertThat(function.name()).isEqualTo("X");
        assertThat(function.exact(readings)).contains(new Value.Counts(List.of(0L)));
        assertThat(readings).containsExactly(1);
    }

    @Test
    void valuesMustKeepOneShape() {
        assertThatThrownBy(() -> function.exact(new double[] {0}))
                .hasMessageStartingWith(SUBJECT + "returned Counts with no bins");
        function.exact(new double[] {2});
        assertThatThrownBy(() -> function.exact(new double[] {3}))
                .hasMessageStartingWith(SUBJECT + "returned Counts with 2 bins and then Counts with 3 bins");
    }

    @Test
    void aBadTermOrParameterNamesThePlugin() {
        assertThatThrownBy(() -> create(new Term.Above(Double.NaN)))
                .hasMessageStartingWith(SUBJECT + "has a threshold");
        assertThatThrownBy(() -> PluginAggregateFactory.of(PLUGIN, new Factory("x", List.of("LO:HI"))))
                .hasMessageStartingWith(SUBJECT + "has the parameter \"LO:HI\"");
        assertThatThrownBy(() -> PluginAggregateFactory.of(PLUGIN, new Factory("x", List.of("LO", "HI")))
                        .create("x:2:1", new double[] {2, 1}))
                .hasMessageStartingWith(SUBJECT + "threw java.lang.IllegalArgumentException");
    }

    private static Aggregate create(Term term) {
        return PluginAggregateFactory.ofFunction(PLUGIN, new Careless("x", term))
                .create("X", new double[0]);
    }
}
