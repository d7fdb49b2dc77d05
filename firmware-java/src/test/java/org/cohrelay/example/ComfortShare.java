package org.cohrelay.example;

import java.util.Arrays;
import java.util.Optional;
import org.cohrelay.function.Aggregate;
import org.cohrelay.function.Means;
import org.cohrelay.function.Value;
import org.cohrelay.radio.Term;

/** The share of the nodes that read from 20 to 24. */
public record ComfortShare() implements Aggregate {
    @Override
    public String name() {
        return "comfort";
    }

    @Override
    public Term term() {
        return new Term.Bins(20, 24, 1);
    }

    @Override
    public Value estimate(Means means) {
        double share = Math.max(0, Math.min(1, means.mean(0)));
        return new Value.Scalar(share, means.standardError(0, share * (1 - share)));
    }

    @Override
    public Optional<Value> exact(double[] readings) {
        long inside = Arrays.stream(readings).filter(x -> x >= 20 && x <= 24).count();
        return Optional.of(new Value.Scalar((double) inside / readings.length, 0));
    }
}
