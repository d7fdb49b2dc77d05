package org.cohrelay.dsp;

/**
 * The state of a two-state Kalman filter: a level, its rate of change for each second, and their covariance. The rate
 * is modelled as a random walk, as an oscillator's frequency is under its phase. Immutable.
 */
public record TrendEstimate(double level, double rate, double levelVariance, double covariance, double rateVariance) {
    /**
     * The error, at the end of a stretch of time, of a least-squares line through a signal whose rate walks.
     *
     * @param walk the variance that the rate gains in a second
     * @param meanVariance the variance that white noise leaves in the mean over the stretch
     */
    public static TrendEstimate afterLineFit(double seconds, double walk, double meanVariance) {
        return new TrendEstimate(
                0,
                0,
                4 * meanVariance + walk * Math.pow(seconds, 3) / 105,
                6 * meanVariance / seconds + 11 * walk * seconds * seconds / 210,
                12 * meanVariance / (seconds * seconds) + 13 * walk * seconds / 35);
    }

    /** The prediction for so many seconds later. {@code walk}: the variance that the rate gains in a second. */
    public TrendEstimate after(double seconds, double walk) {
        return new TrendEstimate(
                level + rate * seconds,
                rate,
                levelVariance + seconds * (2 * covariance + seconds * (rateVariance + seconds * walk / 3)),
                covariance + seconds * (rateVariance + seconds * walk / 2),
                rateVariance + seconds * walk);
    }

    /** Takes in a measurement that lies {@code innovation} above the level, with noise of the given variance. */
    public TrendEstimate corrected(double innovation, double noiseVariance) {
        double total = levelVariance + noiseVariance;
        return new TrendEstimate(
                level + innovation * levelVariance / total,
                rate + innovation * covariance / total,
                levelVariance * noiseVariance / total,
                covariance * noiseVariance / total,
                Math.max(0, rateVariance - covariance * covariance / total));
    }

    /** Allows for a step in the level, of the given variance. */
    public TrendEstimate withStep(double variance) {
        return new TrendEstimate(level, rate, levelVariance + variance, covariance, rateVariance);
    }
}
