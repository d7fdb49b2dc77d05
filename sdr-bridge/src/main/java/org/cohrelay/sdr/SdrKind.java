package org.cohrelay.sdr;

/**
 * A driver for a family of radios. A plug-in declares its class in {@code META-INF/services/org.cohrelay.sdr.SdrKind}.
 */
public interface SdrKind {
    /** The name that {@code --sdr} selects it by. */
    String name();

    /**
     * Opens and tunes a radio, and starts its receiver. Unless {@link SdrSettings#transmit} is set, its transmitter
     * must be left alone.
     *
     * @throws org.cohrelay.base.BadInputException if the radio cannot do what the settings or a station ask of it
     * @throws org.cohrelay.base.FailureException if the radio or its library is absent, or fails
     */
    Sdr open(SdrSettings settings);
}
