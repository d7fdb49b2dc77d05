package org.cohrelay.doctor;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.cohrelay.platform.gpio.PinFunction;
import org.cohrelay.platform.gpio.Pinout;
import org.cohrelay.platform.gpio.Pins;
import org.cohrelay.platform.gpio.RaspberryPi;
import org.cohrelay.platform.host.Host;
import org.cohrelay.platform.host.HostProcess;
import org.cohrelay.platform.host.Processes;

/** Claims a controller's pins for a moment, with every output off, and reads the inhibit switch. */
public final class GpioCheck {
    static final String CHECK = "gpio";
    private static final Set<Integer> UART_PINS = Set.of(14, 15);

    private GpioCheck() {}

    /** {@code controllerRuns}: a running controller was seen on the ports, so it holds the pins too. */
    public static List<Finding> check(Host host, Pins.Board board, Pinout pinout, boolean controllerRuns) {
        List<Finding> findings = new ArrayList<>(Finding.attempt(CHECK, () -> {
            RaspberryPi pi = new RaspberryPi(host);
            String model = pi.requireGpio();
            boolean taken = controllerRuns
                    || pi.chips().stream()
                            .flatMap(chip -> new Processes(host).holding(chip).stream())
                            .anyMatch(HostProcess::isCohrelay);
            return List.of(
                    taken
                            ? Finding.skipped(CHECK, "A controller is running, so its pins are left alone.")
                            : claim(board, pinout, model));
        }));
        pinout.numbers().forEach((signal, number) -> {
            if (UART_PINS.contains(number)) {
                findings.add(Finding.warning(
                        CHECK,
                        signal.option() + " is " + number + ", which the header's serial port needs",
                        "Give another pin, unless that port is off"));
            }
        });
        return findings;
    }

    private static Finding claim(Pins.Board board, Pinout pinout, String model) {
        try (Pins pins = board.claim(pinout)) {
            return pins.isOn(PinFunction.INHIBIT)
                    ? Finding.warning(
                            CHECK,
                            "the inhibit switch is on, or its wire is broken, so nothing will be sent",
                            "Close its contact")
                    : Finding.ok(CHECK, "The pins can be claimed on this " + model + ".");
        }
    }
}
