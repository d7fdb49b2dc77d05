package org.cohrelay.io.sensor;

import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.cohrelay.station.ReadingSource;

/** The latest reading of a live source, for as long as it is fresh. One thread writes and another reads. */
public final class LatestReading implements ReadingSource {
    private static final long MIN_NOTE_INTERVAL_NANOS = Duration.ofMinutes(1).toNanos();

    private final Duration maxAge;
    private final LongSupplier nanoClock;
    private final Consumer<String> notes;
    private volatile Sample latest = new Sample(Double.NaN, 0);
    private long notedAt;

    private record Sample(double value, long atNanos) {}

    public LatestReading(Duration maxAge, LongSupplier nanoClock, Consumer<String> notes) {
        this.maxAge = maxAge;
        this.nanoClock = nanoClock;
        this.notes = notes;
        notedAt = now() - MIN_NOTE_INTERVAL_NANOS;
    }

    @Override
    public double read(long round) {
        Sample sample = latest;
        return isFresh(sample.atNanos()) ? sample.value() : Double.NaN;
    }

    long now() {
        return nanoClock.getAsLong();
    }

    boolean isFresh(long atNanos) {
        return now() - atNanos <= maxAge.toNanos();
    }

    void update(double value, long atNanos) {
        latest = new Sample(value, atNanos);
    }

    /** Drops the reading because its source has failed. The user gets at most one message a minute. */
    void invalidate(String cause) {
        update(Double.NaN, now());
        if (now() - notedAt >= MIN_NOTE_INTERVAL_NANOS) {
            notedAt = now();
            note("The node has nothing to report, as " + cause + ".");
        }
    }

    void note(String sentence) {
        notes.accept(sentence);
    }
}
