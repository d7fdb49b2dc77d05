package org.cohrelay.platform.gpio;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ResetScheduleTest {
    private static final int DAY = 86_400;

    private final List<String> notes = new ArrayList<>();

    @Test
    void aDeadStationGetsThreePulsesEverFurtherApart() {
        assertThat(pulses(second -> second < 100)).containsExactly(160, 280, 520);
        assertThat(notes).hasSize(4).last().asString().contains("\"n1\"", "no more");
    }

    @Test
    void aStationThatRebootsByItselfIsLeftToIt() {
        assertThat(pulses(second -> second % 1000 < 941)).isEmpty();
    }

    @Test
    void aStationThatNeverAnsweredIsNotReset() {
        assertThat(pulses(second -> false)).isEmpty();
    }

    @Test
    void aStationThatKeepsFailingIsNotResetForEver() {
        assertThat(pulses(second -> second % 300 < 200)).containsExactly(260, 560, 860);
    }

    @Test
    void aRecoveredStationGetsANewRetryBudget() {
        assertThat(pulses(second -> second < 100 || (second >= 2000 && second < 3000)))
                .containsExactly(160, 280, 520, 3060, 3180, 3420);
    }

    @Test
    void aStationThatIsNotOnTheResetLineCausesNoPulse() {
        assertThat(pulses(second -> second < 100, "sink")).isEmpty();
    }

    @Test
    void aSecondStationWaitsForTheFirstsReboot() {
        ResetSchedule schedule = schedule();
        IntStream due = IntStream.range(0, 250)
                .filter(second -> schedule.isDue(
                        second < 10 ? Set.of("n1", "n2") : second < 20 ? Set.of("n2") : Set.of(), nanos(second)));

        assertThat(due).containsExactly(70, 190);
    }

    @Test
    void silenceUnderTheInhibitDoesNotCount() {
        ResetSchedule schedule = schedule();
        schedule.isDue(Set.of("n1"), nanos(0));
        schedule.isDue(Set.of(), nanos(1));
        schedule.restartSilenceTimers(nanos(500));

        assertThat(schedule.isDue(Set.of(), nanos(559))).isFalse();
        assertThat(schedule.isDue(Set.of(), nanos(560))).isTrue();
    }

    /** The seconds of a day at which the line is pulsed, beside a sink that always answers. */
    private List<Integer> pulses(IntPredicate answers, String... wired) {
        ResetSchedule schedule = schedule(wired);
        return IntStream.range(0, DAY)
                .filter(second ->
                        schedule.isDue(answers.test(second) ? Set.of("sink", "n1") : Set.of("sink"), nanos(second)))
                .boxed()
                .toList();
    }

    private ResetSchedule schedule(String... wired) {
        return new ResetSchedule(new ResetSettings(Duration.ofMinutes(1), Duration.ZERO, Set.of(wired)), notes::add);
    }

    /** The monotonic clock may start anywhere, and wrap. */
    private static long nanos(int second) {
        return Long.MAX_VALUE - 200_000_000_000L + second * 1_000_000_000L;
    }
}
