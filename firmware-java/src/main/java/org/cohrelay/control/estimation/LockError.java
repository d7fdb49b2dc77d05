package org.cohrelay.control.estimation;

import org.cohrelay.dsp.TrendEstimate;
import org.cohrelay.phy.waveform.Band;
import org.cohrelay.phy.waveform.Beacon;
import org.cohrelay.phy.waveform.FrameTiming;
import org.cohrelay.radio.Hop;
import org.cohrelay.radio.SyncMode;

/**
 * The variance, in rad², of the phase that a station's lock leaves in the middle of a slot. The beacon's carrier is
 * extrapolated into the slot, so both the noise of its estimate and the oscillators' wander grow with the wait.
 */
public record LockError(FrameTiming timing) {
    /** About the time constant of a station's filter on the beacon's tone. It varies only as the fourth root of the SNR. */
    private static final double TRACKING_SECONDS = 0.002;

    /** The part that is due to noise. {@code beaconSnr}: for each symbol, as a ratio. */
    public double ofNoise(double beaconSnr) {
        Beacon beacon = timing.beacon(Hop.SINK);
        double meanVariance = Band.SAMPLES_PER_SYMBOL / (2 * beacon.length() * beaconSnr);
        return beacon.sync() == SyncMode.SHARED_REFERENCE
                ? meanVariance
                : TrendEstimate.afterLineFit(beaconSeconds(), 0, meanVariance)
                        .after(waitSeconds(), 0)
                        .levelVariance();
    }

    /** The power, relative to the signal's, that noise in the beacon's timing turns into interference between symbols. */
    public double ofTiming(double beaconSnr) {
        return Band.SAMPLES_PER_SYMBOL / (2 * timing.beacon(Hop.SINK).chirpLength() * beaconSnr);
    }

    /** The part that is due to one oscillator whose frequency walks by 1 Hz/√s. It grows as the square of the walk. */
    public double ofUnitWalk() {
        double walk = 4 * Math.PI * Math.PI;
        double tau = TRACKING_SECONDS;
        TrendEstimate atEnd = timing.beacon(Hop.SINK).toneSymbols() == 0
                ? TrendEstimate.afterLineFit(beaconSeconds(), walk, 0)
                : new TrendEstimate(
                        0, 0, walk * Math.sqrt(2) * tau * tau * tau, walk * tau * tau, walk * Math.sqrt(2) * tau);
        return atEnd.after(waitSeconds(), walk).levelVariance();
    }

    private double beaconSeconds() {
        return (double) timing.beacon(Hop.SINK).length() / Band.SAMPLE_RATE_HZ;
    }

    /** From the beacon's end to the middle of the slot. */
    private double waitSeconds() {
        return (timing.slotStart() + timing.slotLength() / 2.0) / Band.SAMPLE_RATE_HZ - beaconSeconds();
    }
}
