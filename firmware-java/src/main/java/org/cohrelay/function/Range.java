package org.cohrelay.function;

import org.cohrelay.estimation.Recent;
import org.cohrelay.radio.Term;

/**
 * Finds and follows the centre and reach of one {@link Term.Moments}. The centre and the narrowing of the reach come
 * from the air's own sums; a node whose reading clips says only by how many doublings.
 */
final class Range {
    /** So small that any reading but zero clips, and so shows its magnitude at once. */
    private static final double LEAST_REACH = 0x1p-200;

    /** Keeps squares finite. */
    private static final double MOST_REACH = 0x1p400;

    private static final double FINEST_SHARE_OF_CENTRE = 1e-12;
    private static final double SCALES_IN_REACH = 3;

    /** The scale over the readings' standard deviation. It grows when they clip, for those with long tails. */
    private static final double LEAST_HEADROOM = 1.25;

    private static final double WORTH_REPEATING = 2.5;

    private final Recent steps = new Recent(5);
    private Term.Moments term;
    private double squareOffset;
    private double headroom = LEAST_HEADROOM;
    private double lastMean = Double.NaN;
    private boolean fittedOnce;

    Range(Term.Moments first) {
        term = first;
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

    void widen(int doublings, int nodeCount) {
        if (fittedOnce) {
            // No reading of n lies more than √n standard deviations from their mean.
            headroom = Math.min(1.4 * headroom, Math.max(2, Math.sqrt(nodeCount) / 2));
        }
        term = new Term.Moments(
                term.transform(), term.centre(), Math.min(MOST_REACH, Math.scalb(term.reach(), doublings)));
        squareOffset = Math.scalb(squareOffset, -2 * doublings);
    }

    /** Fits the range to readings that did not clip, and tells whether it was near enough for the result to stand. */
    boolean fit(Spread spread) {
        double variance = Math.max(0, spread.variance() - spread.varianceError());
        double step = 1.5 * steps.quantile(0.5);
        double wanted = SCALES_IN_REACH * headroom * Math.sqrt(variance + step * step);
        // Narrow only as far as this exchange could resolve, but always a little, or noise would hold the reach wide.
        double resolved = SCALES_IN_REACH * Math.sqrt(spread.varianceError() + 4 * Math.pow(spread.meanError(), 2));
        double reach = Math.max(wanted, Math.min(resolved, 0.7 * term.reach()));
        reach = Math.max(reach, Math.max(LEAST_REACH, FINEST_SHARE_OF_CENTRE * Math.abs(spread.mean())));
        reach = Math.min(reach, MOST_REACH);
        boolean nearEnough = reach * WORTH_REPEATING > term.reach();
        term = new Term.Moments(term.transform(), spread.mean(), reach);
        squareOffset = Math.min(1, spread.variance() / (reach * reach));
        fittedOnce = true;
        return nearEnough;
    }

    /** Notes how far the mean moves from round to round, so that the reach covers the next move. */
    void endRound(Spread spread) {
        if (!Double.isNaN(lastMean)) {
            steps.add(Math.max(0, Math.abs(spread.mean() - lastMean) - 2 * spread.meanError()));
        }
        lastMean = spread.mean();
        headroom = Math.max(LEAST_HEADROOM, 0.99 * headroom);
    }
}
