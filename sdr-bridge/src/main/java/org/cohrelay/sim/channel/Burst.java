package org.cohrelay.sim.channel;

import org.cohrelay.dsp.Samples;

/**
 * A transmission on the air, in √mW. It is kept at baseband about its own mean frequency, where it can be interpolated
 * cheaply; that is exact for bursts up to 140 kHz wide, and attenuates what lies further out.
 *
 * @param start the true time of its first sample
 * @param clockError the sender's
 * @param centre its mean frequency, in cycles for each of the sender's samples
 */
record Burst(String sender, double start, double clockError, double centre, Samples baseband) {
    double end() {
        return start + baseband.length() / (1 + clockError);
    }
}
