package org.cohrelay.platform.gpio;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.cohrelay.link.transport.DaemonThread;
import org.cohrelay.radio.Order;
import org.cohrelay.radio.Radio;
import org.cohrelay.radio.ScalingFactors;
import org.cohrelay.radio.StationInfo;
import org.cohrelay.radio.StationReport;

/**
 * Lets no order through to a radio while the inhibit switch is on, and disarms its stations from a thread of its own.
 * A round that meets the inhibit stays shut to its end, which the next call of {@link #stations} marks.
 */
final class InhibitedRadio implements Radio {
    private static final Duration POLL = Duration.ofMillis(5);

    /** For a station that was away when the others were told. */
    private static final Duration REMINDER = Duration.ofSeconds(1);

    /** A round with nothing to do would otherwise take no time, and fill the log. */
    private static final Duration SHUT_ROUND = Duration.ofMillis(500);

    private static final Duration STOPPING = Duration.ofSeconds(2);

    private final Radio radio;
    private final InhibitSwitch inhibit;
    private final DaemonThread watcher = new DaemonThread("inhibit", this::watch);
    private volatile boolean inCall;
    private long engagementsBefore;
    private boolean shut;

    InhibitedRadio(Radio radio, InhibitSwitch inhibit) {
        this.radio = radio;
        this.inhibit = inhibit;
    }

    void start() {
        watcher.start();
    }

    /** None while inhibited. The controller then sounds afresh when they return, as it does after any absence. */
    @Override
    public List<StationInfo> stations() {
        watcher.check();
        long start = System.nanoTime();
        do {
            engagementsBefore = inhibit.engagements();
            shut = inhibit.look();
        } while (shut && System.nanoTime() - start < SHUT_ROUND.toNanos() && pause());
        return shut ? List.of() : radio.stations();
    }

    @Override
    public Set<String> push(int epoch, Map<String, ScalingFactors> factors) {
        return unlessInhibited(() -> radio.push(epoch, factors), Set.of());
    }

    @Override
    public Map<String, StationReport> exchange(Order order) {
        return unlessInhibited(() -> radio.exchange(order), Map.of());
    }

    @Override
    public boolean wasInhibited() {
        return shut;
    }

    @Override
    public void disarm() {
        radio.disarm();
    }

    @Override
    public void close() {
        try (radio) {
            watcher.stop(STOPPING);
        }
    }

    /** The answer to a call that the inhibit cut into is dropped: a part of the stations may have sent. */
    private <T> T unlessInhibited(Supplier<T> call, T nothing) {
        watcher.check();
        if (isShut()) {
            return nothing;
        }
        inCall = true;
        T answer;
        try {
            answer = call.get();
        } finally {
            inCall = false;
        }
        if (!isShut()) {
            return answer;
        }
        radio.disarm();
        return nothing;
    }

    private boolean isShut() {
        shut |= inhibit.look() || inhibit.engagements() != engagementsBefore;
        return shut;
    }

    /** A call that slipped in just before the inhibit may arm stations after a disarming, so that is repeated. */
    private void watch() {
        long answered = 0;
        long disarmedAt = System.nanoTime();
        do {
            boolean on = inhibit.look();
            long engagements = inhibit.engagements();
            if (engagements != answered || (on && (inCall || System.nanoTime() - disarmedAt > REMINDER.toNanos()))) {
                answered = engagements;
                radio.disarm();
                disarmedAt = System.nanoTime();
            }
        } while (pause());
    }

    /** False if interrupted. */
    private static boolean pause() {
        try {
            Thread.sleep(POLL.toMillis());
            return true;
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
