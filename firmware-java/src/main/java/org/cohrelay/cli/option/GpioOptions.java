package org.cohrelay.cli.option;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cohrelay.base.BadInputException;
import org.cohrelay.runtime.GpioPins;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that give a controller LEDs, a reset line and an inhibit switch. */
public final class GpioOptions {

    @Option(
            names = "--inhibit-pin",
            paramLabel = "GPIO",
            description = "Send nothing unless a contact ties this pin to ground. Pins go by their BCM numbers.")
    private @Nullable Integer inhibit;

    @Option(names = "--run-led-pin", paramLabel = "GPIO", description = "An LED that flashes for each round.")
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
            description =
                    "How long a station must be silent before a reset; longer than it takes to boot (default: 60).")
    private @Nullable Double resetAfterSeconds;

    @Option(names = "--reset-pulse-ms", paramLabel = "MS", description = "The reset pulse's length (default: 100).")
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

    public GpioPins pins() {
        if (reset == null && (resetAfterSeconds != null || resetPulseMs != null || !resetFor.isEmpty())) {
            throw new BadInputException(
                    "reset options are given without a reset line", "Name its pin with --reset-pin");
        }
        GpioPins pins =
                GpioPins.create().activeLow(activeLow.toArray(String[]::new)).resetFor(resetFor.toArray(String[]::new));
        Optional.ofNullable(inhibit).ifPresent(pins::inhibit);
        Optional.ofNullable(runLed).ifPresent(pins::runLed);
        Optional.ofNullable(faultLed).ifPresent(pins::faultLed);
        Optional.ofNullable(reset).ifPresent(pins::reset);
        Optional.ofNullable(resetAfterSeconds).ifPresent(pins::resetAfterSeconds);
        Optional.ofNullable(resetPulseMs).ifPresent(pins::resetPulseMs);
        return pins;
    }
}
