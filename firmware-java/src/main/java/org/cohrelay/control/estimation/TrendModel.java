package org.cohrelay.control.estimation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cohrelay.base.Complex;
import org.cohrelay.dsp.TrendEstimate;
import org.jspecify.annotations.Nullable;

/**
 * The phases, or the log-amplitudes, of all links to one receiver, under one assumption of how fast they change. The
 * receiver's oscillator turns all phases alike, so that common phase has a filter of its own and stays out of the links'.
 */
final class TrendModel {
    /** A link's own scatter counts for as much as that of all links once it has this many measurements. */
    private static final double POOLED_WEIGHT = 3;

    /** The first guess at the scatter counts for this many measurements, and fades with each sounding. */
    private static final double GUESS_WEIGHT = 0.3;

    /** How many other links' scores are added to a link's own when a model is chosen for it. */
    private static final int MAX_PEERS = 10;

    private final TrendTrack.Dynamics dynamics;
    private final double guessedScatter;
    private final Map<String, TrendTrack> links = new LinkedHashMap<>();
    private @Nullable TrendTrack common;
    private double guessWeight = GUESS_WEIGHT;
    private double pooledScatter;
    private double meanScore;

    /** {@code variance}: the part of the measurement's noise that is known. */
    record Measurement(String sender, double value, double variance) {}

    TrendModel(TrendTrack.Dynamics dynamics, double guessedScatter) {
        this.dynamics = dynamics;
        this.guessedScatter = guessedScatter;
        pooledScatter = guessedScatter;
    }

    boolean isConstant() {
        return dynamics.rateVariance() == 0;
    }

    @Nullable
    TrendTrack link(String sender) {
        return links.get(sender);
    }

    /** Null for amplitudes, and before the first measurement. */
    @Nullable
    TrendTrack common() {
        return common;
    }

    void forget(String sender) {
        links.remove(sender);
    }

    /** How well this model has predicted all the links. */
    double score() {
        return meanScore * Math.min(MAX_PEERS, links.size()) + (common == null ? 0 : common.score());
    }

    /** The mean scatter of the links' measurements about their trends. */
    double pooledScatter() {
        return pooledScatter;
    }

    double scatter(TrendTrack track) {
        return Math.max(
                0, (track.scatterSum() + POOLED_WEIGHT * pooledScatter) / (track.scatterWeight() + POOLED_WEIGHT));
    }

    /** Takes in one sounding. {@code unit}: the variance of a scatter of 1. */
    void update(double seconds, List<Measurement> measurements, double unit) {
        double offset = dynamics.circular() ? updateCommon(seconds, measurements, unit) : 0;
        for (Measurement measured : measurements) {
            TrendTrack track = links.get(measured.sender());
            double value = measured.value() - offset;
            if (track == null) {
                links.put(
                        measured.sender(),
                        new TrendTrack(dynamics, seconds, value, measured.variance() + pooledScatter * unit));
            } else {
                track.update(seconds, value, measured.variance(), scatter(track), unit);
            }
        }
        double sum = guessWeight * guessedScatter;
        double weight = guessWeight;
        double scores = 0;
        for (TrendTrack track : links.values()) {
            // Weak links say little of the scatter, and would drown the others in their noise.
            double say = 1 / (1 + Math.abs(track.scatterSum()) / (100 * guessedScatter * (1 + track.scatterWeight())));
            sum += say * track.scatterSum();
            weight += say * track.scatterWeight();
            scores += track.score();
        }
        pooledScatter = Math.max(0, sum / weight);
        meanScore = scores / links.size();
        guessWeight = Math.max(1e-3, 0.7 * guessWeight);
    }

    /** Returns the common phase in this sounding, its passing wander included. */
    private double updateCommon(double seconds, List<Measurement> measurements, double unit) {
        TrendTrack own = common;
        if (own == null) {
            common = new TrendTrack(dynamics, seconds, 0, pooledScatter * unit);
            return 0;
        }
        TrendEstimate predicted = own.at(seconds);
        List<Complex> votes = new ArrayList<>();
        for (Measurement measured : measurements) {
            TrendTrack track = links.get(measured.sender());
            if (track != null) {
                TrendEstimate link = track.at(seconds);
                votes.add(Complex.polar(
                        1 / (link.levelVariance() + measured.variance() + scatter(track) * unit),
                        measured.value() - link.level() - predicted.level()));
            }
        }
        Complex sum = votes.stream().reduce(Complex.ZERO, Complex::plus);
        if (sum.isZero()) {
            return predicted.level();
        }
        // Where the links disagree more than they should, their disagreement gives the variance.
        double across = votes.stream()
                .mapToDouble(vote -> Math.pow(vote.times(sum.conjugate()).im(), 2))
                .sum();
        double variance = Math.max(1 / sum.magnitude(), across / (sum.power() * sum.power()));
        double scatter = scatter(own);
        double expected = predicted.levelVariance() + scatter * unit;
        double turn = sum.phase();
        own.update(seconds, predicted.level() + turn, variance, scatter, unit);
        double prior = Math.max(expected, turn * turn / 9);
        return predicted.level() + (prior > 0 ? turn * prior / (prior + variance) : 0);
    }
}
