package org.cohrelay.station;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.cohrelay.dsp.Samples;
import org.cohrelay.phy.acquisition.PilotFit;
import org.cohrelay.phy.waveform.Beacon;
import org.cohrelay.radio.SyncMode;

/**
 * What it takes to find one kind of beacon, computed once. Immutable.
 *
 * @param opening correlates with the start of the beacon, which is found while the rest is still arriving
 * @param closing correlates with the second sweep
 */
record BeaconTemplates(ChirpCorrelator opening, ChirpCorrelator closing, PilotFit fit) {
    private static final Map<Beacon, BeaconTemplates> KNOWN = new ConcurrentHashMap<>();

    static BeaconTemplates of(Beacon beacon) {
        return KNOWN.computeIfAbsent(beacon, BeaconTemplates::compute);
    }

    private static BeaconTemplates compute(Beacon beacon) {
        Samples samples = beacon.samples();
        int length = samples.length();
        boolean frequencyKnown = beacon.sync() == SyncMode.SHARED_REFERENCE;
        // With no offset to shift it, the second sweep can help to find the shorter beacon.
        int openingLength = frequencyKnown ? length * 3 / 4 : length / 2;
        return new BeaconTemplates(
                new ChirpCorrelator(samples.slice(0, openingLength), length),
                new ChirpCorrelator(samples.slice(length / 2, length / 2), length),
                new PilotFit(samples, !frequencyKnown, true));
    }
}
