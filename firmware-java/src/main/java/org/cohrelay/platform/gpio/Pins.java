package org.cohrelay.platform.gpio;

/** Claimed pins. A signal with no pin reads as off and ignores what it is set to. Any thread may call. */
public interface Pins extends AutoCloseable {
    /** Claims pins, with every output off. */
    @FunctionalInterface
    interface Board {
        Pins claim(Pinout pinout);
    }

    /** Throws a {@code FailureException} if the pin cannot be read. */
    boolean isOn(PinFunction input);

    /** Throws a {@code FailureException} if the pin cannot be set. */
    void set(PinFunction output, boolean on);

    /** Turns every output off, and frees the pins. */
    @Override
    void close();
}
