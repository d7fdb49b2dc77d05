package org.cohrelay.cli;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.cohrelay.base.BadInputException;
import org.cohrelay.base.Text;
import org.cohrelay.platform.gpio.GpioPanel;
import org.cohrelay.platform.gpio.PinFunction;
import org.cohrelay.platform.gpio.Pinout;
import org.cohrelay.platform.gpio.Pins;
import org.cohrelay.platform.gpio.ResetSettings;
import org.cohrelay.radio.Radio;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that give a controller LEDs, a reset line and an inhibit switch. A picocli mixin. */
final class GpioOptions {
    private final Pins.Board board;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command = CommandSpec.create();

    @Option(
            names = "--inhibit-pin",
            paramLabel = "GPIO",
            description = "Send nothing unless a contact ties this pin to ground. Pins go by their BCM numbers.")
    private @Nullable Integer inhibit;

    @Option(names = "--run-led-pin", paramLabel = "GPIO", description = "An LED that winks for each round.")
    private @Nullable Integer runLed;

    @Option(
            names = "--fault-led-pin",
            paramLabel = "GPIO",
            description = "An LED that is lit while rounds are lost, and blinks while they are degraded.")
    private @Nullable Integer faultLed;

    @Option(names = "--reset-pin", paramLabel = "GPIO", description = "Pulsed when a station stops answering.")
    private @Nullable Integer reset;

    @Option(
            names = "--reset-after",
            paramLabel = "SECONDS",
            description = "How long it must be silent; longer than it takes to boot (default: 60).")
    private @Nullable Double resetAfterSeconds;

    @Option(names = "--reset-pulse-ms", paramLabel = "MS", description = "The pulse's length (default: 100).")
    private @Nullable Integer resetPulseMs;

    @Option(
            names = "--reset-for",
            paramLabel = "ID",
            split = ",",
            description = "The stations that the line resets (default: all).")
    private List<String> resetFor = new ArrayList<>();

    @Option(
            names = "--active-low",
            paramLabel = "SIGNAL",
            split = ",",
            description = "Those of inhibit, run-led, fault-led and reset that are on when their pin is low.")
    private List<String> activeLow = new ArrayList<>();

    GpioOptions(Pins.Board board) {
        this.board = board;
    }

    /** Checks all the options. Empty when no pin is given. */
    Optional<Pinout> pinout() {
        Map<PinFunction, Integer> numbers = new EnumMap<>(PinFunction.class);
        Optional.ofNullable(runLed).ifPresent(pin -> numbers.put(PinFunction.RUN_LED, pin));
        Optional.ofNullable(faultLed).ifPresent(pin -> numbers.put(PinFunction.FAULT_LED, pin));
        Optional.ofNullable(reset).ifPresent(pin -> numbers.put(PinFunction.RESET, pin));
        Optional.ofNullable(inhibit).ifPresent(pin -> numbers.put(PinFunction.INHIBIT, pin));
        Pinout pinout =
                new Pinout(numbers, activeLow.stream().map(GpioOptions::signal).collect(Collectors.toSet()));
        resetSettings();
        return numbers.isEmpty() ? Optional.empty() : Optional.of(pinout);
    }

    TappedRadio open(Radio radio) {
        return pinout().map(pinout -> new GpioPanel(
                        board, pinout, resetSettings(), radio, note -> Notes.print(command, List.of(note))))
                .map(panel -> new TappedRadio(panel.radio(), panel))
                .orElseGet(() -> TappedRadio.bare(radio));
    }

    private ResetSettings resetSettings() {
        if (reset == null && (resetAfterSeconds != null || resetPulseMs != null || !resetFor.isEmpty())) {
            throw new BadInputException(
                    "reset options are given without a reset line", "Name its pin with --reset-pin");
        }
        double after = RangeCheck.within(
                "--reset-after", Objects.requireNonNullElse(resetAfterSeconds, 60.0), 1, 86_400, ", in seconds");
        double pulse =
                RangeCheck.within("--reset-pulse-ms", Objects.requireNonNullElse(resetPulseMs, 100), 1, 10_000, "");
        return new ResetSettings(
                Duration.ofMillis((long) (1000 * after)),
                Duration.ofMillis((long) pulse),
                resetFor.stream().map(String::strip).collect(Collectors.toSet()));
    }

    private static PinFunction signal(String name) {
        return Arrays.stream(PinFunction.values())
                .filter(signal -> signal.label().equalsIgnoreCase(name.strip().replace('_', '-')))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "--active-low names " + Text.quoted(name), "Use inhibit, run-led, fault-led or reset"));
    }
}
