package org.cohrelay.telemetry.web;

import java.time.Duration;
import java.util.function.LongSupplier;

/** Tells when a round is overdue, by a monotonic clock. Not safe for several threads. */
final class RoundWatchdog {
    private static final long LEAST_GRACE_NANOS = Duration.ofSeconds(10).toNanos();
    private static final long MOST_GRACE_NANOS = Duration.ofSeconds(60).toNanos();

    private final long intervalNanos;
    private final LongSupplier nanoTime;
    private long lastNanos;
    private long graceNanos = LEAST_GRACE_NANOS;

    RoundWatchdog(Duration interval, LongSupplier nanoTime) {
        this.nanoTime = nanoTime;
        intervalNanos = interval.toNanos();
        lastNanos = nanoTime.getAsLong();
    }

    /** A large network on a small machine has slow rounds, so the grace grows to suit the slowest so far. */
    void beat() {
        long now = nanoTime.getAsLong();
        long overrun = now - lastNanos - intervalNanos;
        graceNanos = Math.max(graceNanos, Math.min(MOST_GRACE_NANOS, 3 * overrun));
        lastNanos = now;
    }

    /** Since the last beat, or the start. */
    Duration age() {
        return Duration.ofNanos(nanoTime.getAsLong() - lastNanos);
    }

    boolean isOverdue() {
        return age().toNanos() > intervalNanos + graceNanos;
    }
}
