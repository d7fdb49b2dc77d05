package org.cohrelay.estimation;

import org.cohrelay.radio.Leg;
import org.cohrelay.radio.Sync;
import org.cohrelay.waveform.Band;
import org.cohrelay.waveform.Beacon;
import org.cohrelay.waveform.Schedule;

/**
 * The mean square error, relative to its gain, that a station's lock leaves in a slot. A line is fitted to the beacon's
 * phase and carried on into the slot, so both the fit's noise and the oscillators' wander grow with the wait.
 *
 * @param walkHz each oscillator's random walk of frequency, in Hz/√s, as the controller is told to assume
 */
public record LockError(Schedule schedule, double walkHz) {
    /** {@code beaconSnr}: for each symbol, as a ratio. */
    public double variance(double beaconSnr) {
        Beacon beacon = schedule.beacon(Leg.SINK);
        // The Cramér-Rao bound on phase; that on time costs as much again.
        double phase = 1 / (2 * beacon.symbolCount() * beaconSnr);
        double lever = beacon.sync() == Sync.SHARED_REFERENCE ? 0 : 0.5 + waitSeconds() / beaconSeconds();
        return phase * (2 + 12 * lever * lever) + 2 * wanderOfOne();
    }

    /** One oscillator's part. The receiver's is common to all its senders. */
    public double wanderOfOne() {
        if (schedule.frame().sync() == Sync.SHARED_REFERENCE) {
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
        return (double) schedule.beacon(Leg.SINK).length() / Band.SAMPLE_RATE_HZ;
    }

    /** From the beacon's end to the middle of the slot. */
    private double waitSeconds() {
        return (schedule.slotStart() + schedule.slotLength() / 2.0) / Band.SAMPLE_RATE_HZ - beaconSeconds();
    }
}
