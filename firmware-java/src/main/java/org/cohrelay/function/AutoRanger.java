package org.cohrelay.function;

import org.cohrelay.dsp.MovingQuantile;
import org.cohrelay.radio.Term;
import org.jspecify.annotations.Nullable;

/**
 * Auto-ranging for one {@link Term.Moments}: tracks its centre and its reach, the full-scale distance from the centre.
 * The received sums set the centre and narrow the reach. Nodes whose readings clip report roughly by how much, which
 * widens it. Not thread-safe.
 */
final class AutoRanger {
    /** So small that any reading but zero clips, and so shows its magnitude at once. */
    private static final double MIN_REACH = 0x1p-200;

    /** Keeps squares finite. */
    private static final double MAX_REACH = 0x1p400;

    private static final double MIN_FRACTION_OF_CENTRE = 1e-12;
    private static final double SIGMAS_IN_REACH = 3;

    /** A margin on the readings' standard deviation. It grows when they clip, to suit long-tailed readings. */
    private static final double MIN_HEADROOM = 1.1;

    private static final double REPEAT_RATIO = 1.8;
    private static final double SIGNIFICANT_ERRORS = 3;

    /** A mean with this much error moves the centre only half way. */
    private static final double NOISY_FRACTION_OF_REACH = 0.15;

    private static final double MAX_SMOOTHING = 0.95;

    /** In the steady state the reach narrows by at most this factor per fit, to ride out small swings in the spread. */
    private static final double STEADY_NARROWING = 0.95;

    /** A reading this many times larger than those before it is likely a glitch of its sensor. */
    private static final double OUTLIER_RATIO = 1e3;

    /** A first reading, with none to compare it with, counts as a glitch above this magnitude. */
    private static final double FIRST_OUTLIER_SIZE = 1e6;

    /** A mean within this many standard errors of zero may be of readings of any smaller magnitude. */
    private static final double ZERO_MEAN_ERRORS = 5;

    /** After narrowing by this ratio with only noise received, it is quicker to restart from the nodes' overshoots. */
    private static final double RESTART_RATIO = 1000;

    /** A trial reach is this many standard errors of the mean. */
    private static final double TRIAL_ERRORS = 4;

    /** When equal readings all move together, a trial reach is at least this fraction of their step. */
    private static final double MIN_FRACTION_OF_STEP = 0.1;

    private static final int STEPS_KEPT = 9;

    private final MovingQuantile steps = new MovingQuantile(STEPS_KEPT);
    private Term.Moments term;
    /** The reach when a reading last clipped or stood out of the noise. */
    private double informedReach;

    private double squareOffset;
    private double headroom = MIN_HEADROOM;
    private @Nullable MomentEstimate last;
    private Convergence convergence = Convergence.UNFITTED;
    private Trial trial = Trial.NONE;
    private Outlier outlier = Outlier.NONE;

    /** How well the range fits the readings. */
    private enum Convergence {
        /** No fit since the start or the last restart. */
        UNFITTED,
        /** The last fit narrowed the reach a lot, or readings have since clipped by more than a factor of 2. */
        SETTLING,
        /** The last fit was close, so the reach narrows only slowly. */
        STEADY;

        Convergence afterClipping(double factor) {
            return this == STEADY && factor > 2 ? SETTLING : this;
        }
    }

    /** Whether this round has tried a very narrow reach, to reveal a spread that the noise hides. */
    private enum Trial {
        NONE,
        /** The present reach is a trial. */
        RUNNING,
        /** Readings clipped at the trial's reach, which is being widened. */
        CLIPPED,
        /** The range was fitted again after the trial clipped. There is no other trial in this round. */
        FINISHED;

        boolean isActive() {
            return this == RUNNING || this == CLIPPED;
        }

        boolean hasClipped() {
            return this == CLIPPED || this == FINISHED;
        }

        Trial afterClipping() {
            return this == RUNNING ? CLIPPED : this;
        }

        Trial afterFit(boolean startsTrial) {
            if (hasClipped()) {
                return FINISHED;
            }
            return startsTrial ? RUNNING : NONE;
        }
    }

    /** Whether a reading of implausible size, likely a sensor glitch, has widened the reach. */
    private enum Outlier {
        NONE,
        /** One came in an earlier round, or as the first reading, and may still inflate the reach. */
        EARLIER,
        /** One came in this round, whose mean is therefore not used to learn the step size. */
        THIS_ROUND,
        /** One came in this round, and a restart has since undone its effect on the reach. */
        CLEARED_THIS_ROUND;

        boolean mayInflateReach() {
            return this == EARLIER || this == THIS_ROUND;
        }

        boolean spoilsRound() {
            return this == THIS_ROUND || this == CLEARED_THIS_ROUND;
        }

        Outlier afterHugeFirstReading() {
            return spoilsRound() ? THIS_ROUND : EARLIER;
        }

        Outlier afterRestart() {
            return spoilsRound() ? CLEARED_THIS_ROUND : NONE;
        }

        Outlier afterRound() {
            return mayInflateReach() ? EARLIER : NONE;
        }
    }

    AutoRanger(Term.Moments first) {
        term = first;
        resetSteps();
    }

    static Term.Moments unknown(Term.Transform transform) {
        return new Term.Moments(transform, 0, MIN_REACH);
    }

    Term.Moments term() {
        return term;
    }

    void adopt(Term.Moments sent) {
        term = sent;
    }

    /** What the mean of u² is expected to be. */
    double squareOffset() {
        return squareOffset;
    }

    /** Widens the reach by a factor, after readings clipped. */
    void widen(double factor, int nodeCount) {
        convergence = convergence.afterClipping(factor);
        if (term.reach() == MIN_REACH) {
            if (term.reach() * factor > FIRST_OUTLIER_SIZE) {
                outlier = outlier.afterHugeFirstReading();
            }
        } else if (term.reach() * factor > OUTLIER_RATIO * (Math.abs(term.centre()) + term.reach())) {
            outlier = Outlier.THIS_ROUND;
        }
        trial = trial.afterClipping();
        if (convergence != Convergence.UNFITTED && !trial.isActive()) {
            // No reading of n lies more than √n standard deviations from their mean.
            headroom = Math.min(1.25 * headroom, Math.max(2, Math.sqrt(nodeCount) / 2));
        }
        term = new Term.Moments(term.transform(), term.centre(), Math.min(MAX_REACH, term.reach() * factor));
        squareOffset /= factor * factor;
        informedReach = term.reach();
    }

    /** Fits the range to readings that did not clip. Returns false if the exchange is worth repeating with it. */
    boolean fit(MomentEstimate moments) {
        boolean inflated = outlier.mayInflateReach() && isOnlyNoise(moments);
        if (!inflated) {
            informedReach = term.reach();
        } else if (term.reach() * RESTART_RATIO < informedReach) {
            restart();
            return false;
        }
        boolean wantsTrial = looksEqual(moments) && !trial.hasClipped() && (inflated || hasChanged(moments));
        double reach = Math.max(
                wantsTrial
                        ? Math.max(reachFor(0), trialReach(moments, inflated))
                        : Math.max(wantedReach(moments), safeReach(moments)),
                Math.max(MIN_REACH, MIN_FRACTION_OF_CENTRE * Math.abs(moments.mean())));
        reach = Math.min(reach, MAX_REACH);
        boolean nearEnough = (looksEqual(moments) && !wantsTrial) || reach * REPEAT_RATIO > term.reach();
        trial = trial.afterFit(wantsTrial && !nearEnough);
        if (convergence == Convergence.STEADY && reach * REPEAT_RATIO > term.reach()) {
            reach = Math.max(reach, STEADY_NARROWING * term.reach());
        }
        convergence = nearEnough ? Convergence.STEADY : Convergence.SETTLING;
        double noiseRatio = moments.meanError() / (NOISY_FRACTION_OF_REACH * term.reach());
        double centre = moments.mean()
                + (term.centre() - moments.mean())
                        * Math.min(MAX_SMOOTHING, noiseRatio * noiseRatio / (1 + noiseRatio * noiseRatio));
        term = new Term.Moments(term.transform(), centre, reach);
        // A variance that is only noise would, over a trial's narrow reach, have all nodes send the same large value.
        squareOffset = wantsTrial ? 0 : Math.min(1, moments.variance() / (reach * reach));
        return nearEnough;
    }

    /** Notes how far the mean moves from round to round, so that the reach covers the next move. */
    void endRound(MomentEstimate moments) {
        if (last != null && !outlier.spoilsRound()) {
            steps.add(significantStep(last, moments));
        }
        trial = Trial.NONE;
        last = outlier.spoilsRound() ? null : moments;
        outlier = outlier.afterRound();
        headroom = Math.max(MIN_HEADROOM, 0.995 * headroom);
    }

    /** The reach that the spread calls for. Noise grows with the reach, so only a significant spread may widen it. */
    private double wantedReach(MomentEstimate moments) {
        return Math.min(
                reachFor(moments.variance() - moments.varianceError()),
                Math.max(term.reach(), reachFor(moments.variance() - SIGNIFICANT_ERRORS * moments.varianceError())));
    }

    /**
     * The narrowest reach that this exchange resolved. It is always below the present one, or noise would keep that
     * wide.
     */
    private double safeReach(MomentEstimate moments) {
        double resolved = SIGMAS_IN_REACH * Math.sqrt(moments.varianceError() + 4 * Math.pow(moments.meanError(), 2));
        return Math.min(resolved, 0.7 * term.reach());
    }

    /**
     * The reach to try when noise hides the spread: just the centre's uncertainty. Clipping then reveals the spread.
     */
    private double trialReach(MomentEstimate moments, boolean inflated) {
        double ofStep = last != null && looksEqual(last) && !inflated
                ? MIN_FRACTION_OF_STEP * Math.abs(moments.mean() - last.mean())
                : 0;
        return Math.max(
                Math.min(term.reach(), ofStep), Math.min(safeReach(moments), TRIAL_ERRORS * moments.meanError()));
    }

    /**
     * Whether the readings changed since the last round. Equal, constant readings would otherwise start a trial in
     * every round.
     */
    private boolean hasChanged(MomentEstimate moments) {
        return last == null || !looksEqual(last) || significantStep(last, moments) > 0;
    }

    private static double significantStep(MomentEstimate from, MomentEstimate to) {
        double noise = Math.hypot(from.meanError(), to.meanError());
        return Math.max(0, Math.abs(to.mean() - from.mean()) - SIGNIFICANT_ERRORS * noise);
    }

    /** Starts again from the minimum reach. After an outlier, narrowing step by step would take many rounds. */
    private void restart() {
        term = unknown(term.transform());
        outlier = outlier.afterRestart();
        squareOffset = 0;
        convergence = Convergence.UNFITTED;
        last = null;
        trial = Trial.NONE;
        resetSteps();
    }

    /** Fills the step history with zeros, so that the two steps of an early spike are not taken as typical. */
    private void resetSteps() {
        for (int i = 0; i < STEPS_KEPT; i++) {
            steps.add(0);
        }
    }

    private static boolean isOnlyNoise(MomentEstimate moments) {
        return looksEqual(moments) && Math.abs(moments.mean()) <= ZERO_MEAN_ERRORS * moments.meanError();
    }

    private static boolean looksEqual(MomentEstimate moments) {
        return moments.variance() <= SIGNIFICANT_ERRORS * moments.varianceError();
    }

    private double reachFor(double variance) {
        return SIGMAS_IN_REACH * headroom * Math.sqrt(Math.max(0, variance) + Math.pow(steps.quantile(0.75), 2));
    }
}
