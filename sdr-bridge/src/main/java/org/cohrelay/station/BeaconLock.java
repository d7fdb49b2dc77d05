package org.cohrelay.station;

import java.util.function.IntToDoubleFunction;
import org.cohrelay.dsp.Resampler;
import org.cohrelay.dsp.Samples;
import org.cohrelay.phy.acquisition.CarrierTracker;
import org.cohrelay.phy.acquisition.PilotMeasurement;
import org.cohrelay.phy.waveform.Band;
import org.cohrelay.phy.waveform.Beacon;
import org.cohrelay.radio.SyncMode;

/**
 * The timing and carrier of a hop's receiver, as a sender measured them from its beacon.
 *
 * @param origin the value of the sender's sample counter that the measurement's times count from
 * @param clockOffset the sample clock offset: the sender's samples for each of the receiver's, minus 1
 */
record BeaconLock(Beacon beacon, long origin, PilotMeasurement measurement, double clockOffset) {
    record TimedBurst(long at, Samples samples) {}

    /** Where the beacon's chirps end, in the samples that the measurement's times count. */
    int chirpEnd() {
        return (int) (measurement.middle() + beacon.chirpLength() / 2.0);
    }

    /**
     * Resamples a baseband waveform onto the receiver's sample grid, and mixes it onto the beacon's extrapolated
     * carrier. The sender's own oscillator acts on both the received beacon and the transmitted burst, and so cancels.
     *
     * @param afterBeaconStart where the waveform is to start, in the receiver's samples
     */
    TimedBurst align(Samples waveform, double afterBeaconStart, CarrierTracker.Carrier carrier) {
        double start = measurement.middle() + (afterBeaconStart - beacon.chirpLength() / 2.0) * (1 + clockOffset);
        int first = (int) Math.floor(start);
        IntToDoubleFunction phase = beacon.sync() == SyncMode.UNLOCKED
                ? n -> 2 * Math.PI * Band.CENTRE * ((origin + first) % Band.SAMPLE_RATE_HZ + n)
                : n -> carrier.phaseAt(first + n);
        Samples burst = Samples.zeros(waveform.length() + 2);
        Resampler.add(waveform, (first - start) / (1 + clockOffset), 1 / (1 + clockOffset), 1, phase, burst);
        return new TimedBurst(origin + first, burst);
    }
}
