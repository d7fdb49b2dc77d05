package org.cohrelay.platform.gpio;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.cohrelay.base.Text;

/**
 * Decides when to pulse the reset line for a station that fell silent: up to three times, with exponential back-off.
 */
final class ResetSchedule {
    private static final int MAX_PULSES = 3;

    /**
     * How many boot times a station must stay up to clear its pulse count. Otherwise one that keeps failing is reset
     * for ever.
     */
    private static final int RECOVERY_BOOT_TIMES = 10;

    private final ResetSettings settings;
    private final Consumer<String> notes;
    private final Map<String, StationState> states = new LinkedHashMap<>();
    private long pulsedAt;
    private long holdNanos;

    private static final class StationState {
        boolean answering;
        long since;
        int pulses;
        boolean givenUp;
    }

    ResetSchedule(ResetSettings settings, Consumer<String> notes) {
        this.settings = settings;
        this.notes = notes;
    }

    /** Given the stations that answer now, returns whether to pulse. */
    boolean isDue(Set<String> answering, long nowNanos) {
        answering.stream()
                .filter(id ->
                        settings.stations().isEmpty() || settings.stations().contains(id))
                .forEach(id -> states.computeIfAbsent(id, unused -> new StationState()));
        long boot = settings.after().toNanos();
        boolean rebooting = holdNanos > 0 && nowNanos - pulsedAt < holdNanos;
        List<String> silent = new ArrayList<>();
        int highestPulseCount = 0;
        for (Map.Entry<String, StationState> entry : states.entrySet()) {
            StationState state = entry.getValue();
            if (state.answering != answering.contains(entry.getKey())) {
                state.answering = !state.answering;
                state.since = nowNanos;
            }
            long lasted = nowNanos - state.since;
            if (state.answering && lasted >= RECOVERY_BOOT_TIMES * boot) {
                state.pulses = 0;
                state.givenUp = false;
            } else if (!state.answering && lasted >= boot && !rebooting && countPulse(entry.getKey(), state)) {
                silent.add(entry.getKey());
                highestPulseCount = Math.max(highestPulseCount, state.pulses);
            }
        }
        if (silent.isEmpty()) {
            return false;
        }
        pulsedAt = nowNanos;
        holdNanos = settings.pulse().toNanos() + (boot << highestPulseCount);
        notes.accept(Text.listed(silent) + ": still no answer, so the reset line is pulsed (" + highestPulseCount
                + " of " + MAX_PULSES + ").");
        return true;
    }

    /** Discounts silence until now. While the inhibit is on, someone may be working on a station. */
    void restartSilenceTimers(long nowNanos) {
        states.values().stream().filter(state -> !state.answering).forEach(state -> state.since = nowNanos);
    }

    /** Counts a pulse for a station, and returns true, unless it has used up its retry budget. */
    private boolean countPulse(String id, StationState state) {
        if (state.pulses < MAX_PULSES) {
            state.pulses++;
            return true;
        }
        if (!state.givenUp) {
            state.givenUp = true;
            notes.accept(Text.quoted(id) + ": " + MAX_PULSES
                    + " resets did not keep it answering, so there will be no more. Check its power and its line.");
        }
        return false;
    }
}
