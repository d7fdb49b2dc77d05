package org.cohrelay.platform.gpio;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.cohrelay.base.Text;

/** Decides when to pulse the reset line: for a station that fell silent, a few times, ever further apart. */
final class ResetSchedule {
    private static final int MOST_PULSES = 3;

    /** In units of the boot time. A station that fails sooner after each reset would otherwise be reset for ever. */
    private static final int PROBATION = 10;

    private final ResetSettings settings;
    private final Consumer<String> notes;
    private final Map<String, Watch> watches = new LinkedHashMap<>();
    private long pulsedAt;
    private long holdNanos;

    private static final class Watch {
        boolean answering;
        long since;
        int pulses;
        boolean givenUp;
    }

    ResetSchedule(ResetSettings settings, Consumer<String> notes) {
        this.settings = settings;
        this.notes = notes;
    }

    /** Takes the stations that answer now, and tells whether to pulse. */
    boolean isDue(Set<String> answering, long nowNanos) {
        answering.stream()
                .filter(id ->
                        settings.stations().isEmpty() || settings.stations().contains(id))
                .forEach(id -> watches.computeIfAbsent(id, unused -> new Watch()));
        long boot = settings.after().toNanos();
        boolean rebooting = holdNanos > 0 && nowNanos - pulsedAt < holdNanos;
        List<String> culprits = new ArrayList<>();
        int mostPulses = 0;
        for (Map.Entry<String, Watch> entry : watches.entrySet()) {
            Watch watch = entry.getValue();
            if (watch.answering != answering.contains(entry.getKey())) {
                watch.answering = !watch.answering;
                watch.since = nowNanos;
            }
            long lasted = nowNanos - watch.since;
            if (watch.answering && lasted >= PROBATION * boot) {
                watch.pulses = 0;
                watch.givenUp = false;
            } else if (!watch.answering && lasted >= boot && !rebooting && charge(entry.getKey(), watch)) {
                culprits.add(entry.getKey());
                mostPulses = Math.max(mostPulses, watch.pulses);
            }
        }
        if (culprits.isEmpty()) {
            return false;
        }
        pulsedAt = nowNanos;
        holdNanos = settings.pulse().toNanos() + (boot << mostPulses);
        notes.accept(Text.listed(culprits) + ": still no answer, so the reset line is pulsed (" + mostPulses + " of "
                + MOST_PULSES + ").");
        return true;
    }

    /** While the inhibit is on, someone may be working on a station: silence until now does not count. */
    void excuse(long nowNanos) {
        watches.values().stream().filter(watch -> !watch.answering).forEach(watch -> watch.since = nowNanos);
    }

    /** Counts a pulse against a station, unless it has had them all. */
    private boolean charge(String id, Watch watch) {
        if (watch.pulses < MOST_PULSES) {
            watch.pulses++;
            return true;
        }
        if (!watch.givenUp) {
            watch.givenUp = true;
            notes.accept(Text.quoted(id) + ": " + MOST_PULSES
                    + " resets did not keep it answering, so there will be no more. Check its power and its line.");
        }
        return false;
    }
}
