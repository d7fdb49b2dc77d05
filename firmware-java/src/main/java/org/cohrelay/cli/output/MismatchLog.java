package org.cohrelay.cli.output;

import java.util.function.Consumer;
import org.cohrelay.runtime.ReplayedRound;

/** Reports where a replay differs from its recording: the first such rounds in full, and then their count. */
public final class MismatchLog {
    private static final int MAX_REPORTED = 10;

    private final Consumer<String> notes;
    private long rounds;
    private long roundingOnly;
    private long mismatched;

    public MismatchLog(Consumer<String> notes) {
        this.notes = notes;
    }

    public void add(ReplayedRound replayed) {
        rounds++;
        long number = replayed.round().number();
        if (!replayed.mismatches().isEmpty()) {
            if (++mismatched <= MAX_REPORTED) {
                notes.accept("Round " + number + " differs from the recording: "
                        + String.join("; ", replayed.mismatches()) + ".");
            }
        } else if (!replayed.roundingDifferences().isEmpty() && ++roundingOnly == 1) {
            notes.accept("Round " + number + " differs from the recording by rounding alone: "
                    + String.join("; ", replayed.roundingDifferences()) + ".");
        }
    }

    /** Whether any round differed by more than rounding. */
    public boolean anyMismatch() {
        return mismatched > 0;
    }

    public void summarise() {
        if (mismatched + roundingOnly > 0) {
            notes.accept("Of " + rounds + " rounds, " + mismatched + " differed from the recording, and " + roundingOnly
                    + " more by rounding alone.");
        }
    }
}
