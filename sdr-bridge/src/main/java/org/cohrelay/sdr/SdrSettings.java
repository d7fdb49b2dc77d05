package org.cohrelay.sdr;

import java.util.Optional;
import java.util.OptionalDouble;
import org.cohrelay.base.BadInputException;
import org.cohrelay.phy.waveform.Band;

/**
 * How to set a radio up. Settings that would transmit out of band without leave cannot be made.
 *
 * @param device picks the radio, in the words of its kind
 * @param streamArgs for its driver's streams; may be empty
 * @param frequencyHz the tuned frequency; the signal lies 250 kHz above it
 * @param bandwidthHz of the analogue filters; empty leaves the choice to the kind
 * @param fullScaleDbm the power of a full-scale tone at the highest transmit gain that {@code transmitter} allows
 */
public record SdrSettings(
        String device,
        String streamArgs,
        int channel,
        double frequencyHz,
        OptionalDouble bandwidthHz,
        Optional<String> clockSource,
        Chain receiver,
        Chain transmitter,
        double fullScaleDbm,
        Transmit transmit) {
    private static final double LOWEST_HZ = 2400e6;
    private static final double HIGHEST_HZ = 2483.5e6;

    /**
     * The whole sampled band is guarded. It holds the signal at its widest offset with the radio's own error on top,
     * and also the carrier's leakage and the mirror image.
     */
    private static final double REACH_HZ = Band.SAMPLE_RATE_HZ / 2.0;

    /** One direction of the radio. What is empty is left as the radio has it. */
    public record Chain(Optional<String> antenna, OptionalDouble maxGainDb) {}

    /** Where the radio has leave to radiate. */
    public enum Transmit {
        NOWHERE,
        IN_BAND,
        ANYWHERE
    }

    public SdrSettings {
        boolean inBand = frequencyHz - REACH_HZ >= LOWEST_HZ && frequencyHz + REACH_HZ <= HIGHEST_HZ;
        if (transmit == Transmit.IN_BAND && !inBand) {
            throw new BadInputException(
                    "tuned to " + Hertz.inMega(frequencyHz) + ", the station would occupy "
                            + Hertz.inMega(frequencyHz - REACH_HZ) + " to " + Hertz.inMega(frequencyHz + REACH_HZ)
                            + ", which is not within " + Hertz.inMega(LOWEST_HZ) + " to " + Hertz.inMega(HIGHEST_HZ),
                    "Give a frequency-mhz from 2400.5 to 2483, or, with a licence or on a cable, set"
                            + " allow-out-of-band = true");
        }
    }

    public boolean transmits() {
        return transmit != Transmit.NOWHERE;
    }

    SdrSettings listening() {
        return new SdrSettings(
                device,
                streamArgs,
                channel,
                frequencyHz,
                bandwidthHz,
                clockSource,
                receiver,
                transmitter,
                fullScaleDbm,
                Transmit.NOWHERE);
    }
}
