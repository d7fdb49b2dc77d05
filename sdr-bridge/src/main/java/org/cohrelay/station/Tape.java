package org.cohrelay.station;

import java.util.function.Supplier;
import org.cohrelay.dsp.Samples;

/** What a station has heard so far while it looks for one beacon. Positions count from the first sample. */
final class Tape {
    private final long origin;
    private final double gainDb;
    private final Supplier<Step> failed;
    private Samples samples;
    private int length;

    Tape(long origin, int expectedLength, double gainDb, Supplier<Step> failed) {
        this.origin = origin;
        this.gainDb = gainDb;
        this.failed = failed;
        samples = Samples.zeros(expectedLength);
    }

    long origin() {
        return origin;
    }

    /** Zeros follow what was heard. */
    Samples heard() {
        return samples;
    }

    /** Goes on once the tape reaches {@code end}, listening first if it must. */
    Step until(int end, Supplier<Step> then) {
        if (end <= length) {
            return then.get();
        }
        return new Step.Listen(
                origin + length,
                end - length,
                gainDb,
                more -> {
                    if (end > samples.length()) {
                        samples = samples.slice(0, end);
                    }
                    System.arraycopy(more.iq(), 0, samples.iq(), 2 * length, more.iq().length);
                    length = end;
                    return then.get();
                },
                failed);
    }
}
