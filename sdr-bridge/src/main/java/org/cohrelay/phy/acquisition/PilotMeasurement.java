package org.cohrelay.phy.acquisition;

import org.cohrelay.base.Complex;

/**
 * A pilot as measured in received samples.
 *
 * @param middle where the pilot's middle, {@code length / 2} samples after its start, lies
 * @param frequency the received pilot's frequency offset
 * @param gain the received pilot over the known one, with the phase that it has at {@code middle}
 * @param correlation from 0 to 1: the fraction of the received amplitude that the pilot explains
 * @param snr the pilot's power over that of noise and interference, per sample
 * @param significance the gain's power over its own variance, which is taken from its scatter along the pilot; for
 *     noise of any colour it is about exponential
 * @param imbalance 0 when both halves of the pilot have the same gain, 1 when only one of them is there
 */
public record PilotMeasurement(
        double middle,
        double frequency,
        Complex gain,
        double correlation,
        double snr,
        double significance,
        double imbalance) {

    /** The phase in radians of the received carrier at a sample. */
    public double phaseAt(double sample) {
        return gain.phase() + 2 * Math.PI * frequency * (sample - middle);
    }
}
