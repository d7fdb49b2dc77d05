package org.cohrelay.platform.gpio;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.cohrelay.base.FailureException;

/**
 * The inhibit switch, debounced in the safe direction only: one read that finds it on, or fails, inhibits at once, and
 * it is released only once it has stayed off for {@link #DEBOUNCE_TIME}. Thread-safe.
 */
final class InhibitSwitch {
    static final Duration DEBOUNCE_TIME = Duration.ofMillis(250);

    private final Pins pins;
    private final LongSupplier nanoClock;
    private final Consumer<String> notes;
    private boolean on;
    private OptionalLong offSince = OptionalLong.empty();
    private long activations;

    InhibitSwitch(Pins pins, LongSupplier nanoClock, Consumer<String> notes) {
        this.pins = pins;
        this.nanoClock = nanoClock;
        this.notes = notes;
    }

    /** Reads the pin, and returns whether transmission is inhibited. */
    synchronized boolean poll() {
        Optional<String> cause = causeToInhibit();
        if (cause.isPresent()) {
            offSince = OptionalLong.empty();
            if (!on) {
                on = true;
                activations++;
                notes.accept(cause.get() + " Disarming the stations.");
            }
        } else if (on && offSince.isEmpty()) {
            offSince = OptionalLong.of(nanoClock.getAsLong());
        } else if (on && nanoClock.getAsLong() - offSince.getAsLong() >= DEBOUNCE_TIME.toNanos()) {
            on = false;
            notes.accept("The inhibit switch is released.");
        }
        return on;
    }

    /** How often it has come on. */
    synchronized long activations() {
        return activations;
    }

    private Optional<String> causeToInhibit() {
        try {
            return pins.isOn(PinFunction.INHIBIT)
                    ? Optional.of("The inhibit switch is on, or its wire is broken.")
                    : Optional.empty();
        } catch (FailureException fault) {
            return Optional.of(String.valueOf(fault.getMessage()));
        }
    }
}
