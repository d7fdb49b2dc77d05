package org.cohrelay.control.estimation;

import org.cohrelay.base.Complex;

/**
 * The gain that a link is expected to have in one slot. The variances leave out the phase that all links to the receiver
 * share.
 *
 * @param gain in the receiver's units, for 1 mW sent; zero for a link that cannot be used
 * @param amplitudeVariance relative to the gain
 * @param trackingVariance in rad²: the error of the phase's prediction
 * @param lockVariance in rad²: the error of the sender's lock, which is new in each exchange
 * @param distortion the power, relative to the signal's, that jitter, echoes and timing errors turn into noise
 */
public record GainForecast(
        Complex gain, double amplitudeVariance, double trackingVariance, double lockVariance, double distortion) {
    public static final GainForecast NONE = new GainForecast(Complex.ZERO, 0, 0, 0, 0);

    public double phaseVariance() {
        return trackingVariance + lockVariance;
    }
}
