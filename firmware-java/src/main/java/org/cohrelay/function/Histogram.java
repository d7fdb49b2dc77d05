package org.cohrelay.function;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cohrelay.radio.Term;

/** How many readings fall in each bin. Those outside the range are in none. */
record Histogram(String name, Term.Bins term) implements Aggregate {
    @Override
    public Value estimate(Means means) {
        return new Value.Counts(means.counts());
    }

    @Override
    public List<Double> countErrors(Means means) {
        return means.countErrors();
    }

    @Override
    public Optional<Value> exact(double[] readings) {
        Long[] counts = new Long[term.count()];
        Arrays.fill(counts, 0L);
        for (double reading : readings) {
            double[] own = new double[counts.length];
            term.write(reading, own, 0);
            Arrays.setAll(counts, bin -> counts[bin] + (long) own[bin]);
        }
        return Optional.of(new Value.Counts(List.of(counts)));
    }
}
