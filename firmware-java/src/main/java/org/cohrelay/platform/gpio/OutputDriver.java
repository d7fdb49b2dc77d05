package org.cohrelay.platform.gpio;

import java.time.Duration;
import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.cohrelay.base.FailureException;
import org.cohrelay.control.RoundStatus;

/** Drives the LEDs and the reset line, off the control loop's thread. A pin that fails is noted once, and tried again. */
final class OutputDriver {
    private static final Duration TICK = Duration.ofMillis(250);

    private final Pins pins;
    private final Duration pulse;
    private final Consumer<String> notes;
    private final Set<PinFunction> failed = EnumSet.noneOf(PinFunction.class);
    private final AtomicBoolean roundEnded = new AtomicBoolean();
    private final AtomicBoolean resetWanted = new AtomicBoolean();
    private volatile RoundStatus status = RoundStatus.OK;
    private boolean runLit;
    private boolean faultLit;

    OutputDriver(Pins pins, Duration pulse, Consumer<String> notes) {
        this.pins = pins;
        this.pulse = pulse;
        this.notes = notes;
    }

    /** Shows a round's status on the LEDs. Thread-safe. */
    void show(RoundStatus latest) {
        status = latest;
        roundEnded.set(true);
    }

    /** Pulses the reset line at the next tick. Thread-safe. */
    void requestReset() {
        resetWanted.set(true);
    }

    void drive(BooleanSupplier inhibited) throws InterruptedException {
        while (true) {
            tick(inhibited.getAsBoolean());
            Thread.sleep(TICK.toMillis());
        }
    }

    /**
     * Updates the outputs. The run LED blinks for each round, since a steady level may outlast a program that has died.
     */
    void tick(boolean inhibited) throws InterruptedException {
        boolean blink = runLit && roundEnded.getAndSet(false);
        runLit = !inhibited && !blink;
        faultLit = inhibited || status == RoundStatus.LOST || (status == RoundStatus.DEGRADED && !faultLit);
        set(PinFunction.RUN_LED, runLit);
        set(PinFunction.FAULT_LED, faultLit);
        try {
            if (resetWanted.getAndSet(false) && !inhibited) {
                set(PinFunction.RESET, true);
                Thread.sleep(pulse.toMillis());
            }
        } finally {
            set(PinFunction.RESET, false);
        }
    }

    private void set(PinFunction function, boolean on) {
        try {
            pins.set(function, on);
        } catch (FailureException fault) {
            if (failed.add(function)) {
                notes.accept(String.valueOf(fault.getMessage()));
            }
        }
    }
}
