package org.cohrelay.platform.gpio;

import static com.pi4j.io.gpio.digital.DigitalState.HIGH;
import static com.pi4j.io.gpio.digital.DigitalState.LOW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.pi4j.io.gpio.digital.DigitalState;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.cohrelay.base.FailureException;
import org.cohrelay.control.RoundStatus;
import org.junit.jupiter.api.Test;

class PinsTest {
    private static final Map<PinFunction, Integer> ALL =
            Map.of(PinFunction.RUN_LED, 22, PinFunction.FAULT_LED, 23, PinFunction.RESET, 24, PinFunction.INHIBIT, 17);

    private final MockBoard board = new MockBoard();
    private final List<String> notes = new ArrayList<>();
    private final AtomicLong nanos = new AtomicLong();

    @Test
    void outputsStartAndEndOffInEitherPolarity() {
        Pins pins = claim(PinFunction.RESET);
        pins.set(PinFunction.RESET, true);
        pins.set(PinFunction.RUN_LED, true);
        pins.close();
        pins.set(PinFunction.RESET, true);

        assertThat(board.levels(24)).containsExactly(HIGH, LOW, HIGH);
        assertThat(board.levels(22)).containsExactly(LOW, HIGH, LOW);
    }

    @Test
    void aBrokenWireInhibitsInEitherPolarity() {
        try (Pins usual = claim();
                Pins inverted = claim(PinFunction.INHIBIT)) {
            board.contact = LOW;
            assertThat(usual.isOn(PinFunction.INHIBIT)).isFalse();
            board.contact = HIGH;
            assertThat(inverted.isOn(PinFunction.INHIBIT)).isFalse();
            board.contact = null;
            assertThat(usual.isOn(PinFunction.INHIBIT)).isTrue();
            assertThat(inverted.isOn(PinFunction.INHIBIT)).isTrue();
        }
    }

    @Test
    void aBusyPinIsNamed() {
        board.broken = 24;

        assertThatThrownBy(this::claim)
                .isInstanceOf(FailureException.class)
                .hasMessageContainingAll("GPIO 24 (--reset-pin)", "busy", "gpioinfo");
    }

    @Test
    void theSwitchInhibitsAtOnceAndReleasesOnlyWhenItHasStoppedBouncing() {
        try (Pins pins = claim()) {
            InhibitSwitch inhibit = new InhibitSwitch(pins, nanos::get, notes::add);
            assertThat(inhibit.poll()).isFalse();
            for (int bounce = 0; bounce < 5; bounce++) {
                board.contact = null;
                assertThat(inhibit.poll()).isTrue();
                board.contact = LOW;
                assertThat(inhibit.poll()).isTrue();
                nanos.addAndGet(249_000_000);
                assertThat(inhibit.poll()).isTrue();
            }
            nanos.addAndGet(1_000_000);

            assertThat(inhibit.poll()).isFalse();
            assertThat(notes).hasSize(2);
        }
    }

    @Test
    void aFailedReadInhibits() {
        try (Pins pins = claim()) {
            board.broken = 17;

            assertThat(new InhibitSwitch(pins, nanos::get, notes::add).poll()).isTrue();
            assertThat(notes).singleElement().asString().contains("GPIO 17 (--inhibit-pin) cannot be read");
        }
    }

    @Test
    void eachStateHasItsOwnLedPattern() throws InterruptedException {
        try (Pins pins = claim()) {
            OutputDriver outputs = new OutputDriver(pins, Duration.ofMillis(1), notes::add);
            assertThat(lights(outputs, false)).isEqualTo("R- R- R- R-");
            outputs.show(RoundStatus.OK);
            assertThat(lights(outputs, false)).isEqualTo("-- R- R- R-");
            outputs.show(RoundStatus.DEGRADED);
            assertThat(lights(outputs, false)).isEqualTo("-F R- RF R-");
            outputs.show(RoundStatus.LOST);
            assertThat(lights(outputs, false)).isEqualTo("-F RF RF RF");
            outputs.show(RoundStatus.OK);
            assertThat(lights(outputs, true)).isEqualTo("-F -F -F -F");
        }
    }

    @Test
    void aFailedLedIsNotedOnceAndStopsNothingElse() throws InterruptedException {
        try (Pins pins = claim()) {
            OutputDriver outputs = new OutputDriver(pins, Duration.ofMillis(1), notes::add);
            board.broken = 22;
            outputs.requestReset();
            lights(outputs, false);
            board.broken = -1;

            assertThat(notes).singleElement().asString().contains("GPIO 22");
            assertThat(board.levels(24)).containsExactly(LOW, HIGH, LOW);
        }
    }

    private String lights(OutputDriver outputs, boolean inhibited) throws InterruptedException {
        List<String> seen = new ArrayList<>();
        for (int tick = 0; tick < 4; tick++) {
            outputs.tick(inhibited);
            seen.add((isHigh(22) ? "R" : "-") + (isHigh(23) ? "F" : "-"));
        }
        return String.join(" ", seen);
    }

    private boolean isHigh(int pin) {
        List<DigitalState> levels = board.levels(pin);
        return levels.get(levels.size() - 1).isHigh();
    }

    private Pins claim(PinFunction... activeLow) {
        return board.claim(new Pinout(ALL, Set.of(activeLow)));
    }
}
