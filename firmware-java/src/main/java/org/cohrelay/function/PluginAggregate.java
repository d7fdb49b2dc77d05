package org.cohrelay.function;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.cohrelay.base.Plugin;
import org.cohrelay.radio.Term;

/** Calls a plug-in's function, and checks that all its values have one shape, as the outputs assume. */
final class PluginAggregate implements Aggregate {
    private final Plugin plugin;
    private final String name;
    private final Aggregate function;
    private final Term term;
    private final AtomicReference<String> firstShape = new AtomicReference<>("");

    /** {@code name}: as the user wrote it, so that a recording can be parsed back into the same function. */
    PluginAggregate(Plugin plugin, String name, Aggregate function) {
        this.plugin = plugin;
        this.name = name;
        this.function = function;
        term = plugin.call(function::term);
        if (term instanceof Term.Above above && !Double.isFinite(above.threshold())) {
            throw plugin.violation("has a threshold that is infinite or not a number");
        }
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Term term() {
        return term;
    }

    @Override
    public Value estimate(Means means) {
        return checked(plugin.call(() -> function.estimate(means)));
    }

    @Override
    public List<Double> countErrors(Means means) {
        return plugin.call(() -> List.copyOf(function.countErrors(means)));
    }

    @Override
    public Optional<Value> exact(double[] readings) {
        return plugin.call(() -> function.exact(readings.clone())).map(this::checked);
    }

    private Value checked(Value value) {
        if (value instanceof Value.Counts counts && counts.counts().isEmpty()) {
            throw plugin.violation("returned Counts with no bins");
        }
        String shape = value instanceof Value.Counts counts
                ? "Counts with " + counts.counts().size() + " bins"
                : "a " + value.getClass().getSimpleName();
        firstShape.compareAndSet("", shape);
        if (!shape.equals(firstShape.get())) {
            throw plugin.violation(
                    "returned " + firstShape.get() + " and then " + shape + ", but its values must all be of one kind");
        }
        return value;
    }
}
