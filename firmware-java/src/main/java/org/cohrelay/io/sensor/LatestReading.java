package org.cohrelay.io.sensor;

import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.cohrelay.station.ReadingSource;

/** The latest reading of a live source, for as long as it is fresh. One thread gives and another takes. */
public final class LatestReading implements ReadingSource {
    private static final long LEAST_NOTE_GAP_NANOS = Duration.ofMinutes(1).toNanos();

    private final Duration maxAge;
    private final LongSupplier nanoClock;
    private final Consumer<String> notes;
    private volatile Taken latest = new Taken(Double.NaN, 0);
    private long notedAt;

    private record Taken(double value, long atNanos) {}

    public LatestReading(Duration maxAge, LongSupplier nanoClock, Consumer<String> notes) {
        this.maxAge = maxAge;
        this.nanoClock = nanoClock;
        this.notes = notes;
        notedAt = now() - LEAST_NOTE_GAP_NANOS;
    }

    @Override
    public double read(long round) {
        Taken taken = latest;
        return isFresh(taken.atNanos()) ? taken.value() : Double.NaN;
    }

    long now() {
        return nanoClock.getAsLong();
    }

    boolean isFresh(long atNanos) {
        return now() - atNanos <= maxAge.toNanos();
    }

    void give(double value, long atNanos) {
        latest = new Taken(value, atNanos);
    }

    /** The source has failed, so what it said before no longer stands. This is noted once a minute at most. */
    void withdraw(String cause) {
        give(Double.NaN, now());
        if (now() - notedAt >= LEAST_NOTE_GAP_NANOS) {
            notedAt = now();
            note("The node has nothing to report, as " + cause + ".");
        }
    }

    void note(String sentence) {
        notes.accept(sentence);
    }
}
