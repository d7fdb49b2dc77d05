package org.cohrelay.cli;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.cohrelay.io.recording.ReplayMismatch;

/** Tells where a replay departs from its recording: the first rounds in full, and then how many there were. */
final class MismatchLog {
    private static final int MOST_TOLD = 10;

    private final Consumer<String> notes;
    private long rounds;
    private long slight;
    private long departed;

    MismatchLog(Consumer<String> notes) {
        this.notes = notes;
    }

    void add(long round, List<ReplayMismatch> departures) {
        rounds++;
        List<ReplayMismatch> serious =
                departures.stream().filter(departure -> !departure.slight()).toList();
        if (!serious.isEmpty()) {
            if (++departed <= MOST_TOLD) {
                notes.accept("Round " + round + " departs from the recording: " + clauses(serious) + ".");
            }
        } else if (!departures.isEmpty() && ++slight == 1) {
            notes.accept(
                    "Round " + round + " departs from the recording by rounding alone: " + clauses(departures) + ".");
        }
    }

    /** By more than rounding. */
    boolean anyDeparted() {
        return departed > 0;
    }

    void summarise() {
        if (departed + slight > 0) {
            notes.accept("Of " + rounds + " rounds, " + departed + " departed from the recording, and " + slight
                    + " more by rounding alone.");
        }
    }

    private static String clauses(List<ReplayMismatch> departures) {
        return departures.stream().map(ReplayMismatch::clause).collect(Collectors.joining("; "));
    }
}
