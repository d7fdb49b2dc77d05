package org.cohrelay.sdr;

import java.util.Optional;
import java.util.OptionalDouble;
import org.cohrelay.base.BadInputException;
import org.cohrelay.phy.waveform.Band;

/**
 * How to set a radio up. The constructor refuses to transmit outside the 2.4 GHz ISM band unless {@code transmit} is
 * {@code ANYWHERE}.
 *
 * @param device selects the radio, in the syntax of its kind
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
    private static final double BAND_MIN_HZ = 2400e6;
    private static final double BAND_MAX_HZ = 2483.5e6;

    /**
     * The whole sampled band must be within the limits. It holds the signal at its widest offset with the radio's own
     * error on top, and also the carrier's leakage and the mirror image.
     */
    private static final double HALF_BANDWIDTH_HZ = Band.SAMPLE_RATE_HZ / 2.0;

    /** One direction of the radio. An empty value keeps the radio's default. */
    public record Chain(Optional<String> antenna, OptionalDouble maxGainDb) {}

    /** Where the radio is permitted to transmit. */
    public enum Transmit {
        NOWHERE,
        IN_BAND,
        ANYWHERE
    }

    public SdrSettings {
        boolean inBand =
                frequencyHz - HALF_BANDWIDTH_HZ >= BAND_MIN_HZ && frequencyHz + HALF_BANDWIDTH_HZ <= BAND_MAX_HZ;
        if (transmit == Transmit.IN_BAND && !inBand) {
            throw new BadInputException(
                    "tuned to " + Hertz.inMega(frequencyHz) + ", the station would occupy "
                            + Hertz.inMega(frequencyHz - HALF_BANDWIDTH_HZ) + " to "
                            + Hertz.inMega(frequencyHz + HALF_BANDWIDTH_HZ)
                            + ", which is not within " + Hertz.inMega(BAND_MIN_HZ) + " to " + Hertz.inMega(BAND_MAX_HZ),
                    "Give a frequency-mhz from 2400.5 to 2483, or, with a licence or on a cable, set"
                            + " allow-out-of-band = true");
        }
    }

    public boolean transmits() {
        return transmit != Transmit.NOWHERE;
    }

    SdrSettings receiveOnly() {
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
