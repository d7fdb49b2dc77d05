package org.cohrelay.station;

import java.util.function.IntToDoubleFunction;
import org.cohrelay.dsp.Resampler;
import org.cohrelay.dsp.Samples;
import org.cohrelay.phy.acquisition.PilotMeasurement;
import org.cohrelay.phy.waveform.Band;
import org.cohrelay.phy.waveform.Beacon;
import org.cohrelay.radio.SyncMode;

/**
 * A receiver's time and carrier, as its beacon showed them.
 *
 * @param origin the value of the station's sample counter that the detection's times count from
 * @param stretch the station's samples for each of the receiver's, less 1
 */
record BeaconLock(Beacon beacon, long origin, PilotMeasurement detection, double stretch) {
    record Placed(long at, Samples samples) {}

    /**
     * Lays a baseband waveform on the receiver's sample grid, and continues the beacon's carrier under it. The
     * station's own oscillator is in both what it heard and what it sends, and so cancels.
     *
     * @param afterBeaconStart where the waveform is to start, in the receiver's samples
     */
    Placed place(Samples waveform, double afterBeaconStart) {
        double start = detection.middle() + (afterBeaconStart - beacon.length() / 2.0) * (1 + stretch);
        int first = (int) Math.floor(start);
        IntToDoubleFunction phase = beacon.sync() == SyncMode.UNLOCKED
                ? n -> 2 * Math.PI * Band.CENTRE * ((origin + first) % Band.SAMPLE_RATE_HZ + n)
                : n -> detection.phaseAt(first + n);
        Samples burst = Samples.zeros(waveform.length() + 2);
        Resampler.add(waveform, (first - start) / (1 + stretch), 1 / (1 + stretch), 1, phase, burst);
        return new Placed(origin + first, burst);
    }
}
