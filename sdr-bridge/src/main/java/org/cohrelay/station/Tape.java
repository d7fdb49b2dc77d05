package org.cohrelay.station;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;
import org.cohrelay.dsp.Samples;
import org.jspecify.annotations.Nullable;

/**
 * What a station has heard so far while it looks for one beacon. Positions count from the first sample. It is reused
 * from one exchange to the next, which spares the garbage collector between a beacon and its slot.
 */
final class Tape {
    private Samples samples = Samples.zeros(0);
    private long origin;
    private int length;
    private double gainDb;
    private @Nullable Supplier<Step> failed;

    void rewind(long origin, int expectedLength, double gainDb, Supplier<Step> failed) {
        this.origin = origin;
        this.gainDb = gainDb;
        this.failed = failed;
        length = 0;
        if (samples.length() == expectedLength) {
            Arrays.fill(samples.iq(), 0);
        } else {
            samples = Samples.zeros(expectedLength);
        }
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
                Objects.requireNonNull(failed));
    }
}
