package org.cohrelay.platform.gpio;

import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.cohrelay.link.transport.DaemonThread;
import org.cohrelay.radio.Radio;
import org.cohrelay.radio.StationInfo;
import org.cohrelay.telemetry.report.RoundListener;
import org.cohrelay.telemetry.report.RoundReport;

/**
 * Runs a controller's LEDs, reset line and inhibit switch. The loop must drive {@link #radio}, and have this as a
 * listener.
 */
public final class GpioPanel implements RoundListener {
    private static final Duration STOP_TIMEOUT = Duration.ofSeconds(1);

    private final Pins pins;
    private final Radio radio;
    private final OutputDriver outputs;
    private final Optional<ResetSchedule> resets;
    private final Radio unguarded;
    private final DaemonThread driver;

    /** Claims the pins, and owns the radio from then on. {@code notes} is called from several threads. */
    public GpioPanel(Pins.Board board, Pinout pinout, ResetSettings reset, Radio radio, Consumer<String> notes) {
        pins = board.claim(pinout);
        unguarded = radio;
        outputs = new OutputDriver(pins, reset.pulse(), notes);
        resets = pinout.has(PinFunction.RESET) ? Optional.of(new ResetSchedule(reset, notes)) : Optional.empty();
        InhibitSwitch inhibit = new InhibitSwitch(pins, System::nanoTime, notes);
        if (pinout.has(PinFunction.INHIBIT)) {
            InhibitedRadio guarded = new InhibitedRadio(radio, inhibit);
            guarded.start();
            this.radio = guarded;
        } else {
            this.radio = radio;
        }
        driver = new DaemonThread("pins", () -> outputs.drive(inhibit::poll));
        driver.start();
    }

    /** The radio, behind the inhibit switch if there is one. */
    public Radio radio() {
        return radio;
    }

    /** A station that answers on its line is not reset, however badly it is heard on the air. */
    @Override
    public void onRound(RoundReport report) {
        driver.check();
        outputs.show(report.result().status());
        resets.ifPresent(schedule -> {
            if (radio.wasInhibited()) {
                schedule.restartSilenceTimers(System.nanoTime());
            } else if (schedule.isDue(answering(), System.nanoTime())) {
                outputs.requestReset();
            }
        });
    }

    /** Disarms the stations first, and only then stops watching the switch and frees the pins. */
    @Override
    public void close() {
        try (pins) {
            try {
                radio.close();
            } finally {
                driver.stop(STOP_TIMEOUT);
            }
        }
    }

    private Set<String> answering() {
        return unguarded.stations().stream().map(StationInfo::id).collect(Collectors.toCollection(LinkedHashSet::new));
    }
}
