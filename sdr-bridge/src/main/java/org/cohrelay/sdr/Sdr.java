package org.cohrelay.sdr;

import org.cohrelay.station.Transceiver;

/** An open radio. Its {@link Abilities#carrierHz} is the frequency that its receiver really tuned to. */
public interface Sdr extends Transceiver, AutoCloseable {
    /** The make and model, for messages. */
    String description();

    /** The frequency that the transmitter really tuned to, which the radio may have rounded in its own way. */
    double transmitCarrierHz();

    /**
     * Throws a {@code FailureException} once the radio is gone for good. Any thread may call it, and it never waits.
     */
    void checkPresent();

    /** Stops the transmitter and frees the radio, once any call in progress has ended. Any thread may call it. */
    @Override
    void close();
}
