package org.cohrelay.doctor;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cohrelay.link.transport.PortName;
import org.cohrelay.platform.host.Host;

/** Checks for the pitfalls of built-in UARTs: the kernel's console, and a Raspberry Pi's mini-UART and debug port. */
record UartCheck(Host host) {
    private static final String CHECK = "uart";

    /** The end of the mini-UART's bus address on every Pi up to the 4. The 5 has none, though it may have a ttyS0. */
    private static final String MINI_UART = "215040.serial";

    /** {@code device}: with its links resolved. */
    List<Finding> examine(PortName port, Path device) {
        String name = String.valueOf(device.getFileName());
        List<Finding> findings = new ArrayList<>();
        console(port, device).ifPresent(findings::add);
        if (host.resolve(Path.of("/sys/class/tty", name))
                .filter(place -> place.toString().contains(MINI_UART))
                .isPresent()) {
            findings.add(Finding.warning(
                    CHECK,
                    port
                            + " is the mini-UART, which loses bytes at high rates, and whose baud rate follows the core clock",
                    "Put dtoverlay=disable-bt in " + bootFile("config.txt")
                            + " and reboot, and /dev/serial0 is the full UART"));
        }
        if (name.equals("ttyAMA10") && host.piModel().isPresent()) {
            findings.add(Finding.warning(
                    CHECK,
                    port + " is the three-pin debug connector, not the header",
                    "For GPIO 14 and 15, put dtparam=uart0=on in " + bootFile("config.txt") + " and use /dev/ttyAMA0"));
        }
        return findings;
    }

    private Optional<Finding> console(PortName port, Path device) {
        Path bootLine = bootFile("cmdline.txt");
        Optional<String> now = consoleWord(Path.of("/proc/cmdline"), device);
        Optional<String> next = consoleWord(bootLine, device);
        String remedy = next.map(word -> "Delete " + word + " from " + bootLine)
                .orElseGet(() -> host.resolve(bootLine).isPresent()
                        ? "Reboot, as " + bootLine + " no longer asks for that"
                        : "Take " + now.orElse("it") + " off the kernel's command line, and reboot");
        if (now.isPresent()) {
            return Optional.of(Finding.failed(
                    CHECK,
                    port + " is the kernel's console, which writes to it",
                    remedy + (next.isPresent() ? ", and reboot" : "")));
        }
        return next.map(word -> Finding.warning(CHECK, port + " will be the kernel's console after a reboot", remedy));
    }

    /** The word may name the device by an alias, as {@code console=serial0,115200} does. */
    private Optional<String> consoleWord(Path commandLine, Path device) {
        return Arrays.stream(host.text(commandLine).split("\\s+", -1))
                .filter(word -> word.matches("console=\\w+(,.*)?"))
                .filter(word -> host.resolve(Path.of("/dev", word.replaceAll("^console=|,.*", "")))
                        .equals(Optional.of(device)))
                .findFirst();
    }

    /** Since bookworm the files in /boot itself only say where they have gone. */
    private Path bootFile(String name) {
        Path current = Path.of("/boot/firmware", name);
        return host.resolve(current).isPresent() ? current : Path.of("/boot", name);
    }
}
