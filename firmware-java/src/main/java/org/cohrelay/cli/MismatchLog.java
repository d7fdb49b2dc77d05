package org.cohrelay.cli;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.cohrelay.io.recording.ReplayMismatch;

/** Reports where a replay differs from its recording: the first such rounds in full, and then their count. */
final class MismatchLog {
    private static final int MAX_REPORTED = 10;

    private final Consumer<String> notes;
    private long rounds;
    private long roundingOnly;
    private long mismatched;

    MismatchLog(Consumer<String> notes) {
        this.notes = notes;
    }

    void add(long round, List<ReplayMismatch> mismatches) {
        rounds++;
        List<ReplayMismatch> serious =
                mismatches.stream().filter(mismatch -> !mismatch.roundingOnly()).toList();
        if (!serious.isEmpty()) {
            if (++mismatched <= MAX_REPORTED) {
                notes.accept("Round " + round + " differs from the recording: " + describe(serious) + ".");
            }
        } else if (!mismatches.isEmpty() && ++roundingOnly == 1) {
            notes.accept(
                    "Round " + round + " differs from the recording by rounding alone: " + describe(mismatches) + ".");
        }
    }

    /** Whether any round differed by more than rounding. */
    boolean anyMismatch() {
        return mismatched > 0;
    }

    void summarise() {
        if (mismatched + roundingOnly > 0) {
            notes.accept("Of " + rounds + " rounds, " + mismatched + " differed from the recording, and " + roundingOnly
                    + " more by rounding alone.");
        }
    }

    private static String describe(List<ReplayMismatch> mismatches) {
        return mismatches.stream().map(ReplayMismatch::description).collect(Collectors.joining("; "));
    }
}
