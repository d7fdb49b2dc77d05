package org.cohrelay.control.estimation;

import org.cohrelay.dsp.TrendEstimate;

/**
 * A Kalman filter on one quantity, such as a link's phase, under one assumption of how fast its rate changes. It also
 * learns how much the measurements scatter about the trend, and keeps score of how well it predicts them.
 */
final class TrendTrack {
    /** An innovation of more variances than this is a step, and not noise. */
    private static final double OUTLIER = 16;

    /** When a prediction has gained this much variance, in rad², whole turns of a phase can no longer be counted. */
    private static final double AMBIGUOUS = 0.8;

    /** Between soundings this close, the smallest turn that fits is taken for the true one, however fast it is. */
    private static final double BACK_TO_BACK_SECONDS = 0.12;

    /** Scatter is learnt from gaps of up to so many times the shortest, which is taken to be this long at most. */
    private static final double CLOSE_GAPS = 4;

    private static final double CLOSE_SECONDS = 0.5;

    /** A constant is averaged over about eight measurements, so that the estimate follows slow changes. */
    private static final double AGEING = 1.0 / 8;

    /** What is kept of the score and the scatter at each measurement. */
    private static final double MEMORY = 0.95;

    /** Of the Student distribution that scores innovations, so that one step does not decide between the models. */
    private static final double DEGREES_OF_FREEDOM = 5;

    private final Dynamics dynamics;
    private TrendEstimate state;
    private double seconds;
    private double minGap = CLOSE_SECONDS;
    private boolean lastWasOutlier;
    private double score;
    private double scatterSum;
    private double scatterWeight;

    /**
     * One assumption of how a quantity moves.
     *
     * @param walk the variance that its rate gains in a second
     * @param rateVariance of its rate, before any measurement; 0 for a constant
     * @param circular it is a phase, in radians
     */
    record Dynamics(double walk, double rateVariance, boolean circular) {
        double wrapped(double difference) {
            return circular ? Math.IEEEremainder(difference, 2 * Math.PI) : difference;
        }
    }

    TrendTrack(Dynamics dynamics, double seconds, double level, double variance) {
        this.dynamics = dynamics;
        this.seconds = seconds;
        state = new TrendEstimate(level, 0, variance, 0, dynamics.rateVariance());
    }

    TrendEstimate at(double later) {
        return state.after(Math.max(0, later - seconds), dynamics.walk());
    }

    /** The prediction for a time, with the variance that it would have after one more measurement. */
    TrendEstimate at(double later, double measuredAt, double noiseVariance) {
        return corrected(at(measuredAt), measuredAt - seconds, 0, noiseVariance)
                .after(Math.max(0, later - measuredAt), dynamics.walk());
    }

    double lastLevel() {
        return state.level();
    }

    /** The log-likelihood of the recent measurements. */
    double score() {
        return score;
    }

    /** With {@link #scatterWeight}, the evidence on the scatter: their ratio estimates its variance over its unit. */
    double scatterSum() {
        return scatterSum;
    }

    double scatterWeight() {
        return scatterWeight;
    }

    void allowStep(double variance) {
        state = state.withStep(variance);
    }

    /**
     * Takes in a measurement.
     *
     * @param knownVariance the part of its noise that is known
     * @param scatter the rest, as learnt so far, in multiples of {@code unit}
     */
    void update(double now, double measured, double knownVariance, double scatter, double unit) {
        TrendEstimate predicted = at(now);
        double innovation = dynamics.wrapped(measured - predicted.level());
        double noise = knownVariance + scatter * unit;
        double total = predicted.levelVariance() + noise;
        double surprise = innovation * innovation / total;
        double spread = dynamics.circular() ? Math.min(total, Math.PI * Math.PI / 3) : total;
        score = MEMORY * score
                - Math.log(spread) / 2
                - (DEGREES_OF_FREEDOM + 1) / 2 * Math.log1p(innovation * innovation / spread / DEGREES_OF_FREEDOM);

        // Only measurements close together can tell their scatter from a real change in between.
        minGap = Math.min(minGap, now - seconds);
        if (now - seconds <= CLOSE_GAPS * minGap) {
            // The share of the innovation that is put down to noise is also this measurement's weight as evidence of
            // it.
            double share = noise / total;
            scatterSum = MEMORY * scatterSum + share * (noise * Math.min(surprise, OUTLIER) - knownVariance) / unit;
            scatterWeight = MEMORY * scatterWeight + share;
        }

        boolean outlier = surprise > OUTLIER;
        if (outlier && lastWasOutlier && dynamics.rateVariance() > 0 && now > seconds) {
            // Two steps running are a wrong rate.
            double rateError = innovation / (now - seconds);
            state = new TrendEstimate(state.level(), state.rate(), state.levelVariance(), 0, rateError * rateError);
            state = at(now).corrected(innovation, noise);
        } else {
            state = corrected(
                    outlier ? predicted.withStep(innovation * innovation * OUTLIER) : predicted,
                    now - seconds,
                    innovation,
                    noise);
        }
        lastWasOutlier = outlier;
        seconds = now;
    }

    private TrendEstimate corrected(TrendEstimate predicted, double gap, double innovation, double noise) {
        if (dynamics.rateVariance() == 0) {
            return predicted.withStep(AGEING * predicted.levelVariance()).corrected(innovation, noise);
        }
        boolean ambiguous = dynamics.circular()
                && gap > BACK_TO_BACK_SECONDS
                && predicted.levelVariance() - state.levelVariance() > AMBIGUOUS;
        TrendEstimate next = ambiguous
                ? new TrendEstimate(
                        predicted.level() + innovation, predicted.rate(), noise, 0, predicted.rateVariance())
                : predicted.corrected(innovation, noise);
        // However long the gap, the rate is no more in doubt than before the first measurement.
        return next.rateVariance() <= dynamics.rateVariance()
                ? next
                : new TrendEstimate(next.level(), next.rate(), next.levelVariance(), 0, dynamics.rateVariance());
    }
}
