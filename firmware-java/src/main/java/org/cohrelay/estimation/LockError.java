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
        if (beacon.sync() == Sync.SHARED_REFERENCE) {
            return 2 * phase;
        }
        double length = (double) beacon.length() / Band.SAMPLE_RATE_HZ;
        double wait = (schedule.slotStart() + schedule.slotLength() / 2.0) / Band.SAMPLE_RATE_HZ - length;
        double lever = 0.5 + wait / length;
        double wander = Math.pow(length, 3) / 105
                + 11 * length * length * wait / 105
                + 13 * length * wait * wait / 35
                + Math.pow(wait, 3) / 3;
        return phase * (2 + 12 * lever * lever) + 2 * Math.pow(2 * Math.PI * walkHz, 2) * wander;
    }
}
