package org.cohrelay.radio;

/**
 * One station's result for one hop.
 *
 * @param beaconSnrDb the SNR per symbol, in whole decibels, if the beacon was detected. Phase noise caps it near 40
 * @param gainChanged the station stepped its receive or transmit gain, which on real radios also moves its phase
 */
public record HopReport(Outcome outcome, int beaconSnrDb, boolean gainChanged) {
    public static final HopReport SKIPPED = of(Outcome.SKIPPED);

    public enum Outcome {
        /** The station had no part in the hop. */
        SKIPPED,
        /** It found no beacon, and stayed silent. */
        MISSED,
        /** It found the beacon's mirror image: I and Q are swapped at one end. It stayed silent. */
        MIRRORED,
        /** Its radio dropped samples or timed out, and it stayed silent. */
        FAULT,
        /** It found the beacon too late to transmit in the slot. */
        LATE,
        /** It found the beacon, and had nothing to send: no pilot, no factor, or factors of another epoch. */
        HEARD,
        /** It sent in the slot; or, for the hop's receiver, it sent the beacon and received the slot. */
        SENT
    }

    public static HopReport of(Outcome outcome) {
        return new HopReport(outcome, 0, false);
    }

    public boolean heardBeacon() {
        return outcome == Outcome.LATE || outcome == Outcome.HEARD || outcome == Outcome.SENT;
    }

    public boolean sent() {
        return outcome == Outcome.SENT;
    }
}
