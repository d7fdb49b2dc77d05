package org.cohrelay.function;

import org.cohrelay.dsp.MovingQuantile;
import org.cohrelay.radio.Term;
import org.jspecify.annotations.Nullable;

/**
 * Finds and follows the centre and reach of one {@link Term.Moments}. The centre and the narrowing of the reach come
 * from the air's own sums; a node whose reading clips says only roughly by how much.
 */
final class AutoRanger {
    /** So small that any reading but zero clips, and so shows its magnitude at once. */
    private static final double LEAST_REACH = 0x1p-200;

    /** Keeps squares finite. */
    private static final double MOST_REACH = 0x1p400;

    private static final double FINEST_SHARE_OF_CENTRE = 1e-12;
    private static final double SCALES_IN_REACH = 3;

    /** The scale over the readings' standard deviation. It grows when they clip, for those with long tails. */
    private static final double LEAST_HEADROOM = 1.1;

    private static final double WORTH_REPEATING = 1.8;
    private static final double CLEAR_OF_NOISE = 3;

    /** A mean with this much error moves the centre only half way. */
    private static final double NOISY_SHARE_OF_REACH = 0.15;

    private static final double MOST_INERTIA = 0.95;

    /** Small swings in the readings' spread are ridden out by narrowing this slowly. */
    private static final double GENTLE_NARROWING = 0.95;

    /** A reading this many times larger than those before it is likely a glitch of its sensor. */
    private static final double WILD = 1e3;

    /** The same of a reading with none before it. */
    private static final double WILD_AT_FIRST = 1e6;

    /** A mean within this many standard errors of zero may be of readings of any smaller magnitude. */
    private static final double LOST_IN_NOISE = 5;

    /** Once the reach has shrunk by this with nothing to show, the nodes' overshoots are the quicker way. */
    private static final double FRUITLESS_NARROWING = 1000;

    /** A trial reach is this many standard errors of the mean. */
    private static final double TRIAL_ERRORS = 4;

    /** When equal readings all move together, the reach need go no further below their step than this. */
    private static final double FINEST_SHARE_OF_STEP = 0.1;

    private static final int STEPS_KEPT = 9;

    private final MovingQuantile steps = new MovingQuantile(STEPS_KEPT);
    private Term.Moments term;
    /** The reach when a reading last clipped or stood out of the noise. */
    private double informedReach;

    private double squareOffset;
    private double headroom = LEAST_HEADROOM;
    private @Nullable MomentEstimate last;
    private boolean fittedOnce;
    private boolean steady;
    private boolean metWildReading;
    private boolean onTrial;
    private boolean trialClipped;
    private boolean wildRound;

    AutoRanger(Term.Moments first) {
        term = first;
        forgetSteps();
    }

    static Term.Moments unknown(Term.Transform transform) {
        return new Term.Moments(transform, 0, LEAST_REACH);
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

    void widen(double factor, int nodeCount) {
        steady &= factor <= 2;
        if (term.reach() == LEAST_REACH) {
            metWildReading |= term.reach() * factor > WILD_AT_FIRST;
        } else if (term.reach() * factor > WILD * (Math.abs(term.centre()) + term.reach())) {
            metWildReading = true;
            wildRound = true;
        }
        trialClipped |= onTrial;
        if (fittedOnce && !onTrial) {
            // No reading of n lies more than √n standard deviations from their mean.
            headroom = Math.min(1.25 * headroom, Math.max(2, Math.sqrt(nodeCount) / 2));
        }
        term = new Term.Moments(term.transform(), term.centre(), Math.min(MOST_REACH, term.reach() * factor));
        squareOffset /= factor * factor;
        informedReach = term.reach();
    }

    /** Fits the range to readings that did not clip, and tells whether it was near enough for the result to stand. */
    boolean fit(MomentEstimate spread) {
        boolean swamped = metWildReading && showsNothing(spread);
        if (!swamped) {
            informedReach = term.reach();
        } else if (term.reach() * FRUITLESS_NARROWING < informedReach) {
            startAfresh();
            return false;
        }
        boolean tries = looksEqual(spread) && !trialClipped && (swamped || isNews(spread));
        double reach = Math.max(
                tries
                        ? Math.max(reachFor(0), trialReach(spread, swamped))
                        : Math.max(wantedReach(spread), safeReach(spread)),
                Math.max(LEAST_REACH, FINEST_SHARE_OF_CENTRE * Math.abs(spread.mean())));
        reach = Math.min(reach, MOST_REACH);
        boolean nearEnough = (looksEqual(spread) && !tries) || reach * WORTH_REPEATING > term.reach();
        onTrial = tries && !nearEnough;
        if (steady && reach * WORTH_REPEATING > term.reach()) {
            reach = Math.max(reach, GENTLE_NARROWING * term.reach());
        }
        steady = nearEnough;
        double doubt = spread.meanError() / (NOISY_SHARE_OF_REACH * term.reach());
        double centre = spread.mean()
                + (term.centre() - spread.mean()) * Math.min(MOST_INERTIA, doubt * doubt / (1 + doubt * doubt));
        term = new Term.Moments(term.transform(), centre, reach);
        // A variance that is only noise would, over a trial's narrow reach, have all nodes send the same large value.
        squareOffset = tries ? 0 : Math.min(1, spread.variance() / (reach * reach));
        fittedOnce = true;
        return nearEnough;
    }

    /** Notes how far the mean moves from round to round, so that the reach covers the next move. */
    void endRound(MomentEstimate spread) {
        if (last != null && !wildRound) {
            steps.add(clearStep(last, spread));
        }
        onTrial = false;
        trialClipped = false;
        last = wildRound ? null : spread;
        wildRound = false;
        headroom = Math.max(LEAST_HEADROOM, 0.995 * headroom);
    }

    /** Noise grows with the reach, so only what stands clear of the noise may widen it. */
    private double wantedReach(MomentEstimate spread) {
        return Math.min(
                reachFor(spread.variance() - spread.varianceError()),
                Math.max(term.reach(), reachFor(spread.variance() - CLEAR_OF_NOISE * spread.varianceError())));
    }

    /** As narrow as this exchange could resolve, but always a little narrower, or noise would hold the reach wide. */
    private double safeReach(MomentEstimate spread) {
        double resolved = SCALES_IN_REACH * Math.sqrt(spread.varianceError() + 4 * Math.pow(spread.meanError(), 2));
        return Math.min(resolved, 0.7 * term.reach());
    }

    /** For a spread that is hidden in the noise: just the centre's own doubt. If readings clip, they show the spread. */
    private double trialReach(MomentEstimate spread, boolean swamped) {
        double ofStep = last != null && looksEqual(last) && !swamped
                ? FINEST_SHARE_OF_STEP * Math.abs(spread.mean() - last.mean())
                : 0;
        return Math.max(Math.min(term.reach(), ofStep), Math.min(safeReach(spread), TRIAL_ERRORS * spread.meanError()));
    }

    /** Readings that stay equal and still would otherwise be chased down to the last digit, round after round. */
    private boolean isNews(MomentEstimate spread) {
        return last == null || !looksEqual(last) || clearStep(last, spread) > 0;
    }

    private static double clearStep(MomentEstimate from, MomentEstimate to) {
        double noise = Math.hypot(from.meanError(), to.meanError());
        return Math.max(0, Math.abs(to.mean() - from.mean()) - CLEAR_OF_NOISE * noise);
    }

    /** One wild reading leaves a reach so wide that narrowing it step by step would take many rounds. */
    private void startAfresh() {
        term = unknown(term.transform());
        metWildReading = false;
        squareOffset = 0;
        fittedOnce = false;
        steady = false;
        last = null;
        onTrial = false;
        trialClipped = false;
        forgetSteps();
    }

    /** As if the mean had stood still, so that the two steps of an early spike are not taken for its habit. */
    private void forgetSteps() {
        for (int i = 0; i < STEPS_KEPT; i++) {
            steps.add(0);
        }
    }

    private static boolean showsNothing(MomentEstimate spread) {
        return looksEqual(spread) && Math.abs(spread.mean()) <= LOST_IN_NOISE * spread.meanError();
    }

    private static boolean looksEqual(MomentEstimate spread) {
        return spread.variance() <= CLEAR_OF_NOISE * spread.varianceError();
    }

    private double reachFor(double variance) {
        return SCALES_IN_REACH * headroom * Math.sqrt(Math.max(0, variance) + Math.pow(steps.quantile(0.75), 2));
    }
}
