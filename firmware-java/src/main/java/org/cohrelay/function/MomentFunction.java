package org.cohrelay.function;

import java.util.Arrays;
import java.util.Optional;
import org.cohrelay.radio.Term;

/** The functions that follow from the mean and variance of the readings or of their logarithms. */
record MomentFunction(String name, Kind kind) implements Aggregate {
    enum Kind {
        MEAN,
        SUM,
        /** Of the population: divided by the number of nodes. */
        VARIANCE,
        GEOMETRIC_MEAN
    }

    @Override
    public Term term() {
        return AutoRanger.unknown(kind == Kind.GEOMETRIC_MEAN ? Term.Transform.LOGARITHM : Term.Transform.IDENTITY);
    }

    @Override
    public Value estimate(Means means) {
        return value(MomentEstimate.of(means), means.nodeCount());
    }

    @Override
    public Optional<Value> exact(double[] readings) {
        double[] values = Arrays.stream(readings)
                .map(((Term.Moments) term()).transform()::apply)
                .toArray();
        double mean = Arrays.stream(values).average().orElseThrow();
        double variance = Arrays.stream(values)
                .map(x -> (x - mean) * (x - mean))
                .average()
                .orElseThrow();
        return Double.isFinite(mean)
                ? Optional.of(value(new MomentEstimate(mean, 0, variance, 0), values.length))
                : Optional.empty();
    }

    private Value value(MomentEstimate moments, int nodeCount) {
        return switch (kind) {
            case MEAN -> new Value.Scalar(moments.mean(), moments.meanError());
            case SUM -> new Value.Scalar(nodeCount * moments.mean(), nodeCount * moments.meanError());
            case VARIANCE -> new Value.Scalar(moments.variance(), moments.varianceError());
            case GEOMETRIC_MEAN ->
                new Value.Scalar(Math.exp(moments.mean()), Math.exp(moments.mean()) * moments.meanError());
        };
    }
}
