package org.cohrelay.platform.gpio;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.cohrelay.base.FailureException;

/**
 * The switch, debounced in the safe direction only: one look that finds it on, or fails, inhibits, and it is released
 * once it has stayed off for a while. Thread-safe.
 */
final class InhibitSwitch {
    static final Duration SETTLING = Duration.ofMillis(250);

    private final Pins pins;
    private final LongSupplier nanoClock;
    private final Consumer<String> notes;
    private boolean on;
    private OptionalLong offSince = OptionalLong.empty();
    private long engagements;

    InhibitSwitch(Pins pins, LongSupplier nanoClock, Consumer<String> notes) {
        this.pins = pins;
        this.nanoClock = nanoClock;
        this.notes = notes;
    }

    /** Reads the pin, and tells whether transmission is inhibited. */
    synchronized boolean look() {
        Optional<String> cause = causeToInhibit();
        if (cause.isPresent()) {
            offSince = OptionalLong.empty();
            if (!on) {
                on = true;
                engagements++;
                notes.accept(cause.get() + " Disarming the stations.");
            }
        } else if (on && offSince.isEmpty()) {
            offSince = OptionalLong.of(nanoClock.getAsLong());
        } else if (on && nanoClock.getAsLong() - offSince.getAsLong() >= SETTLING.toNanos()) {
            on = false;
            notes.accept("The inhibit switch is released.");
        }
        return on;
    }

    /** How often it has come on. */
    synchronized long engagements() {
        return engagements;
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
