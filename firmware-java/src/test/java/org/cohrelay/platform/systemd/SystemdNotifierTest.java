package org.cohrelay.platform.systemd;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SystemdNotifierTest {
    private static final Duration SECOND = Duration.ofSeconds(1);

    private final List<String> sent = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    /** Near the end of its range, since only differences of a monotonic clock have a meaning. */
    private long nanos = Long.MAX_VALUE - 5_000_000_000L;

    private SystemdNotifier notifier(SystemdNotifier.Channel channel) {
        return new SystemdNotifier(channel, SECOND, () -> nanos, notes::add);
    }

    private boolean pass(Duration time) {
        nanos += time.toNanos();
        return false;
    }

    @Test
    void aFastLoopIsReadyOnceAndReportsOnceAPeriod() {
        try (SystemdNotifier notifier = notifier(sent::add)) {
            for (int round = 0; round < 250; round++) {
                notifier.progress("round " + round);
                pass(Duration.ofMillis(10));
            }
        }

        assertThat(sent)
                .containsExactly(
                        "READY=1\nWATCHDOG=1\nSTATUS=round 0",
                        "WATCHDOG=1\nSTATUS=round 100",
                        "WATCHDOG=1\nSTATUS=round 200",
                        "STOPPING=1");
    }

    @Test
    void anHoursSleepFeedsTheWatchdogThroughoutAndLastsAnHour() {
        long start = nanos;

        assertThat(notifier(sent::add).sleep(Duration.ofHours(1), this::pass)).isFalse();

        assertThat(Duration.ofNanos(nanos - start)).hasHours(1);
        assertThat(sent).hasSize(3600);
    }

    @Test
    void aStopEndsASleepAndIsSeenEvenWhenTheLoopIsLate() {
        assertThat(notifier(sent::add).sleep(Duration.ofDays(1), time -> true)).isTrue();
        assertThat(notifier(sent::add).sleep(SECOND.negated(), time -> true)).isTrue();
    }

    @Test
    void readinessThatWasDroppedIsSentAgain() {
        SystemdNotifier notifier = notifier(message -> sent.add(message) && sent.size() > 1);

        notifier.progress();
        notifier.progress();
        notifier.progress();

        assertThat(sent).hasSize(2).allMatch(message -> message.startsWith("READY=1\n"));
    }

    @Test
    void aStatusCannotAddAMessage() {
        notifier(sent::add).progress("n01\nMAINPID=1");

        assertThat(sent.get(0).lines()).hasSize(3);
    }

    @Test
    void aSocketThatFailsIsNotedOnceAndStopsNothing() {
        SystemdNotifier notifier = notifier(message -> {
            throw new IOException("refused");
        });

        assertThat(notifier.sleep(Duration.ofMinutes(1), this::pass)).isFalse();

        assertThat(notes).singleElement().asString().contains("refused", "NOTIFY_SOCKET");
    }

    @ParameterizedTest
    @CsvSource({"120000000,1000", "400000,100", "0,1000", "'',1000", "soon,1000", "18446744073709551615,1000"})
    void reportsComeWellWithinTheWatchdogsTime(String timeoutUs, long periodMs) {
        assertThat(SystemdNotifier.period(Map.of("WATCHDOG_USEC", timeoutUs))).hasMillis(periodMs);
    }
}
