package org.cohrelay.function;

import org.cohrelay.radio.Term;

/** The mean and variance of the transformed readings, in their own units, from a {@link Term.Moments}. */
record MomentEstimate(double mean, double meanError, double variance, double varianceError) {
    static MomentEstimate of(Means means) {
        Term.Moments sent = (Term.Moments) means.sent();
        double mean = means.mean(0);
        boolean alone = means.nodeCount() == 1;
        double variance = alone ? 0 : Math.max(0, means.mean(1) - mean * mean);
        // The spread that unequal weights act on is itself an estimate, so it is taken at the high end.
        double spread = alone ? 0 : variance / means.varianceBias() + means.standardError(1, 0);
        double meanError = means.standardError(0, spread);
        // For Gaussian readings, the variance of u² is 2σ⁴ + 4μ²σ².
        double squareError = means.standardError(1, 2 * spread * (spread + 2 * mean * mean));
        double varianceError = alone ? 0 : Math.hypot(squareError, 2 * mean * meanError);
        double reach = sent.reach();
        return new MomentEstimate(
                sent.centre() + reach * mean,
                reach * meanError,
                reach * reach * variance,
                reach * reach * varianceError);
    }
}
