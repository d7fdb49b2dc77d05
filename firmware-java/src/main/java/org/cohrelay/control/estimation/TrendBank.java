package org.cohrelay.control.estimation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.cohrelay.dsp.TrendEstimate;
import org.jspecify.annotations.Nullable;

/**
 * Tracks the phases, or the log-amplitudes, of one receiver's links, with no assumption of how fast they change. Models
 * from a constant to very fast fading run side by side, and each link is predicted by the one that has done best on it
 * and on the other links.
 */
final class TrendBank {
    /** The slowest model's rate gains this variance in a second, and each further model's four times as much. */
    private static final double SLOWEST_WALK = 1e-4;

    private static final int MOVING_MODELS = 13;

    /** Before any measurement, a phase is expected to turn by about this many radians a second. */
    private static final double EXPECTED_ROTATION = 3;

    /** Some models expect this much instead, which is about the fastest turn that back-to-back soundings can follow. */
    private static final double FAST_ROTATION = 25;

    /** The head start of the constant model's log-likelihood. It decides until there is evidence of change. */
    private static final double CONSTANT_BONUS = 2;

    private final List<TrendModel> models = new ArrayList<>();
    private final Map<String, TrendModel> chosen = new HashMap<>();
    private TrendModel best;

    /**
     * A predicted value.
     *
     * @param variance of the prediction, less the part that all links share
     * @param scatter of single measurements about the trend, in the units given to {@link #update}
     * @param sinceMeasured the predicted change since the last measurement
     */
    record Prediction(double value, double variance, double scatter, double sinceMeasured) {
        static final Prediction NONE = new Prediction(0, 0, 0, 0);
    }

    /** {@code guessedScatter}: a first guess, which the measurements soon replace. */
    TrendBank(boolean circular, double guessedScatter) {
        best = new TrendModel(new TrendTrack.Dynamics(0, 0, circular), guessedScatter);
        models.add(best);
        for (int i = 0; i < MOVING_MODELS; i++) {
            double walk = SLOWEST_WALK * Math.pow(4, i);
            double rateVariance = walk + (circular ? EXPECTED_ROTATION * EXPECTED_ROTATION : 0);
            models.add(new TrendModel(new TrendTrack.Dynamics(walk, rateVariance, circular), guessedScatter));
            if (circular && i % 3 == 0) {
                models.add(new TrendModel(
                        new TrendTrack.Dynamics(walk, walk + FAST_ROTATION * FAST_ROTATION, true), guessedScatter));
            }
        }
    }

    /** Takes in one sounding. {@code unit}: the variance of a scatter of 1. */
    void update(double seconds, List<TrendModel.Measurement> measurements, double unit) {
        if (measurements.isEmpty()) {
            return;
        }
        models.forEach(model -> model.update(seconds, measurements, unit));
        best = bestBy(model -> 0);
        for (TrendModel.Measurement measured : measurements) {
            chosen.put(
                    measured.sender(),
                    bestBy(model -> Objects.requireNonNull(model.link(measured.sender()))
                            .score()));
        }
    }

    boolean knows(String sender) {
        return chosen.containsKey(sender);
    }

    void forget(String sender) {
        chosen.remove(sender);
        models.forEach(model -> model.forget(sender));
    }

    /** Allows for a step of the given variance in one link. */
    void allowStep(String sender, double variance) {
        models.stream()
                .map(model -> model.link(sender))
                .filter(Objects::nonNull)
                .forEach(track -> track.allowStep(variance));
    }

    /** Allows for a step of the given variance that all links share. */
    void allowCommonStep(double variance) {
        models.stream().map(TrendModel::common).filter(Objects::nonNull).forEach(track -> track.allowStep(variance));
    }

    /** {@code knownVariance} and {@code unit} describe the sounding, if the horizon supposes one. */
    Prediction predict(String sender, Horizon horizon, double knownVariance, double unit) {
        TrendModel model = chosen.getOrDefault(sender, best);
        Prediction own = predict(model, model.link(sender), horizon, knownVariance, unit);
        TrendTrack common = model.common();
        double shared = common == null ? 0 : common.at(horizon.seconds()).level();
        return new Prediction(own.value() + shared, own.variance(), own.scatter(), own.sinceMeasured());
    }

    Prediction predictCommon(Horizon horizon, double unit) {
        return predict(best, best.common(), horizon, Double.MIN_NORMAL, unit);
    }

    double meanScatter() {
        return best.pooledScatter();
    }

    private static Prediction predict(
            TrendModel model, @Nullable TrendTrack track, Horizon horizon, double knownVariance, double unit) {
        if (track == null) {
            return Prediction.NONE;
        }
        double scatter = model.scatter(track);
        TrendEstimate estimate = horizon.soundedAt().isPresent()
                ? track.at(horizon.seconds(), horizon.soundedAt().getAsDouble(), knownVariance + scatter * unit)
                : track.at(horizon.seconds());
        return new Prediction(
                estimate.level(), estimate.levelVariance(), scatter, estimate.level() - track.lastLevel());
    }

    private TrendModel bestBy(ToDoubleFunction<TrendModel> ownScore) {
        return Collections.max(
                models,
                Comparator.comparingDouble(model ->
                        model.score() + ownScore.applyAsDouble(model) + (model.isConstant() ? CONSTANT_BONUS : 0)));
    }
}
