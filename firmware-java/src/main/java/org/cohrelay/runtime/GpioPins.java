package org.cohrelay.runtime;

import java.time.Duration;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.cohrelay.base.BadInputException;
import org.cohrelay.base.Internal;
import org.cohrelay.base.Text;
import org.cohrelay.platform.gpio.GpioPanel;
import org.cohrelay.platform.gpio.PinFunction;
import org.cohrelay.platform.gpio.Pinout;
import org.cohrelay.platform.gpio.Pins;
import org.cohrelay.platform.gpio.RaspberryPi;
import org.cohrelay.platform.gpio.ResetSettings;
import org.cohrelay.platform.host.Host;
import org.cohrelay.radio.Radio;
import org.cohrelay.runtime.settings.RangeCheck;
import org.jspecify.annotations.Nullable;

/** The LEDs, reset line and inhibit switch of a controller on a Raspberry Pi. Pins go by their GPIO (BCM) numbers. */
public final class GpioPins {
    private final Map<PinFunction, Integer> numbers = new EnumMap<>(PinFunction.class);
    private Set<PinFunction> activeLow = Set.of();
    private Duration resetAfter = Duration.ofSeconds(60);
    private Duration resetPulse = Duration.ofMillis(100);
    private Set<String> resetStations = Set.of();
    private Pins.@Nullable Board board;

    private GpioPins() {}

    /** Begins with no pin in use. */
    public static GpioPins create() {
        return new GpioPins();
    }

    /** Transmits only while a contact ties this pin to ground. */
    public GpioPins inhibit(int pin) {
        numbers.put(PinFunction.INHIBIT, pin);
        return this;
    }

    /** Flashes an LED for each round. */
    public GpioPins runLed(int pin) {
        numbers.put(PinFunction.RUN_LED, pin);
        return this;
    }

    /** Lights an LED while rounds are lost, and blinks it while they are degraded. */
    public GpioPins faultLed(int pin) {
        numbers.put(PinFunction.FAULT_LED, pin);
        return this;
    }

    /** Pulses this pin when a station stops answering. */
    public GpioPins reset(int pin) {
        numbers.put(PinFunction.RESET, pin);
        return this;
    }

    /** Sets how long a station must be silent before a reset. Make it longer than a boot. The default is 60. */
    public GpioPins resetAfterSeconds(double seconds) {
        resetAfter = Duration.ofMillis(
                (long) (1000 * RangeCheck.within("--reset-after", seconds, 1, 86_400, ", in seconds")));
        return this;
    }

    /** Sets the length of the reset pulse. The default is 100. */
    public GpioPins resetPulseMs(int milliseconds) {
        resetPulse = Duration.ofMillis((long) RangeCheck.within("--reset-pulse-ms", milliseconds, 1, 10_000, ""));
        return this;
    }

    /** Names the stations that the reset line is wired to. The default is all. */
    public GpioPins resetFor(String... stationIds) {
        resetStations = Arrays.stream(stationIds).map(String::strip).collect(Collectors.toSet());
        return this;
    }

    /** Names the signals that are on when their pin is low: {@code inhibit}, {@code run-led}, {@code fault-led}, {@code reset}. */
    public GpioPins activeLow(String... signals) {
        activeLow = Arrays.stream(signals).map(GpioPins::function).collect(Collectors.toSet());
        return this;
    }

    /** Replaces this computer as the source of the pins. */
    @Internal
    public GpioPins board(Pins.Board value) {
        board = value;
        return this;
    }

    /** Checks the pins against each other. Empty if none is in use. */
    @Internal
    public Optional<Pinout> pinout() {
        Pinout pinout = new Pinout(numbers, activeLow);
        return numbers.isEmpty() ? Optional.empty() : Optional.of(pinout);
    }

    Optional<GpioPanel> open(Radio radio, Consumer<String> notes) {
        return pinout().map(pinout -> new GpioPanel(
                board == null ? new RaspberryPi(Host.local()) : board,
                pinout,
                new ResetSettings(resetAfter, resetPulse, resetStations),
                radio,
                notes));
    }

    private static PinFunction function(String name) {
        return Arrays.stream(PinFunction.values())
                .filter(function ->
                        function.label().equalsIgnoreCase(name.strip().replace('_', '-')))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "--active-low names " + Text.quoted(name), "Use inhibit, run-led, fault-led or reset"));
    }
}
