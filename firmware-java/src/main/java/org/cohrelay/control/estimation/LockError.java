package org.cohrelay.control.estimation;

import org.cohrelay.phy.waveform.Band;
import org.cohrelay.phy.waveform.Beacon;
import org.cohrelay.phy.waveform.FrameTiming;
import org.cohrelay.radio.Hop;
import org.cohrelay.radio.SyncMode;

/**
 * The mean square error, relative to its gain, that a station's lock leaves in a slot. A line is fitted to the beacon's
 * phase and carried on into the slot, so both the fit's noise and the oscillators' wander grow with the wait.
 *
 * @param walkHz each oscillator's random walk of frequency, in Hz/√s, as the controller is told to assume
 */
public record LockError(FrameTiming schedule, double walkHz) {
    /** {@code beaconSnr}: for each symbol, as a ratio. */
    public double variance(double beaconSnr) {
        Beacon beacon = schedule.beacon(Hop.SINK);
        // The Cramér-Rao bound on phase; that on time costs as much again.
        double phase = 1 / (2 * beacon.symbolCount() * beaconSnr);
        double lever = beacon.sync() == SyncMode.SHARED_REFERENCE ? 0 : 0.5 + waitSeconds() / beaconSeconds();
        return phase * (2 + 12 * lever * lever) + 2 * wanderOfOne();
    }

    /** One oscillator's part. The receiver's is common to all its senders. */
    public double wanderOfOne() {
        if (schedule.frame().sync() == SyncMode.SHARED_REFERENCE) {
            return 0;
        }
        double length = beaconSeconds();
        double wait = waitSeconds();
        double wander = Math.pow(length, 3) / 105
                + 11 * length * length * wait / 105
                + 13 * length * wait * wait / 35
                + Math.pow(wait, 3) / 3;
        return Math.pow(2 * Math.PI * walkHz, 2) * wander;
    }

    private double beaconSeconds() {
        return (double) schedule.beacon(Hop.SINK).length() / Band.SAMPLE_RATE_HZ;
    }

    /** From the beacon's end to the middle of the slot. */
    private double waitSeconds() {
        return (schedule.slotStart() + schedule.slotLength() / 2.0) / Band.SAMPLE_RATE_HZ - beaconSeconds();
    }
}
