package org.cohrelay.platform.systemd;

import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import org.cohrelay.base.Text;

/**
 * Reports a loop's readiness, status and liveness to systemd. It has no thread of its own, so a loop that hangs starves
 * the watchdog. Outside systemd it does nothing. Use it from the loop's thread.
 */
public final class SystemdNotifier implements AutoCloseable {
    /** Keeps the status fresh, and leaves nearly all of the watchdog's time to the step that follows a report. */
    private static final Duration DEFAULT_PERIOD = Duration.ofSeconds(1);

    private static final int MIN_REPORTS_PER_TIMEOUT = 4;

    /** Carries the messages of sd_notify(3). */
    @FunctionalInterface
    interface Channel {
        /** False if the message was dropped. */
        boolean send(String message) throws IOException;
    }

    private final Channel channel;
    private final long periodNanos;
    private final LongSupplier clock;
    private final Consumer<String> notes;
    private String status = "";
    private boolean readySent;
    private boolean failureNoted;
    private long reportedAtNanos;

    SystemdNotifier(Channel channel, Duration period, LongSupplier clock, Consumer<String> notes) {
        this.channel = channel;
        this.periodNanos = period.toNanos();
        this.clock = clock;
        this.notes = notes;
    }

    /** {@code notes} receives one message if systemd asked for notifications and cannot be reached. */
    public static SystemdNotifier ofThisProcess(Consumer<String> notes) {
        Map<String, String> environment = System.getenv();
        String socket = environment.getOrDefault("NOTIFY_SOCKET", "");
        Channel channel = socket.isEmpty() ? message -> true : new NotifySocket(socket);
        return new SystemdNotifier(channel, period(environment), System::nanoTime, notes);
    }

    static Duration period(Map<String, String> environment) {
        String timeoutUs = environment.getOrDefault("WATCHDOG_USEC", "");
        if (!timeoutUs.matches("[1-9][0-9]{0,14}")) {
            return DEFAULT_PERIOD;
        }
        return Duration.ofNanos(
                Math.min(DEFAULT_PERIOD.toNanos(), 1000 * Long.parseLong(timeoutUs) / MIN_REPORTS_PER_TIMEOUT));
    }

    /** Reports progress, with the line that {@code systemctl status} shows from now on. */
    public void progress(String newStatus) {
        status = Text.printable(newStatus);
        progress();
    }

    /** Feeds the watchdog. The first call also reports that the service is ready. Cheap enough for every step. */
    public void progress() {
        long now = clock.getAsLong();
        if (readySent && now - reportedAtNanos < periodNanos) {
            return;
        }
        if (send((readySent ? "" : "READY=1\n") + "WATCHDOG=1\nSTATUS=" + status)) {
            readySent = true;
            reportedAtNanos = now;
        }
    }

    /**
     * Sleeps between rounds, and feeds the watchdog meanwhile.
     *
     * @param stopsWithin waits for up to the time given, and returns true for a stop. It is called at least once
     * @return whether the wait ended in a stop
     */
    public boolean sleep(Duration time, Predicate<Duration> stopsWithin) {
        long dueNanos = clock.getAsLong() + time.toNanos();
        do {
            progress();
            if (stopsWithin.test(Duration.ofNanos(Math.min(periodNanos, dueNanos - clock.getAsLong())))) {
                return true;
            }
        } while (dueNanos - clock.getAsLong() > 0);
        return false;
    }

    @Override
    public void close() {
        if (readySent) {
            send("STOPPING=1");
        }
    }

    private boolean send(String message) {
        try {
            return channel.send(message);
        } catch (IOException fault) {
            if (!failureNoted) {
                failureNoted = true;
                notes.accept("systemd cannot be reached (" + fault.getMessage()
                        + "), and may stop this program. Outside a service, unset NOTIFY_SOCKET.");
            }
            return false;
        }
    }
}
