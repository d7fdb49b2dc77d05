package org.cohrelay.doctor;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cohrelay.link.transport.PortName;
import org.cohrelay.platform.host.Host;
import org.cohrelay.platform.host.HostProcess;
import org.cohrelay.platform.host.Processes;

/** Checks serial ports without opening them, which could reset a board or take the stations from their controller. */
public final class PortCheck {
    private static final String CHECK = "port";
    private static final Path DEV = Path.of("/dev");
    private static final String USB = "tty(USB|ACM)\\d+";

    private final Host host;
    private final Processes processes;

    public enum State {
        FREE,
        /** Held by a running controller or station, which is not a fault. */
        IN_USE,
        UNUSABLE
    }

    public record Result(PortName port, State state, List<Finding> findings) {}

    public PortCheck(Host host) {
        this.host = host;
        processes = new Processes(host);
    }

    public List<Result> examine(List<PortName> ports) {
        Map<Path, PortName> names = new HashMap<>();
        List<Result> results = new ArrayList<>();
        for (PortName port : ports) {
            results.add(port instanceof PortName.Device named ? device(named, names) : network((PortName.Tcp) port));
        }
        return results;
    }

    /** The USB adapters, under their stable names, and a Pi's own port. */
    List<PortName> present() {
        return Stream.of("ttyUSB[0-9]*", "ttyACM[0-9]*", "serial0")
                .flatMap(glob -> host.list(DEV, glob).stream())
                .<PortName>map(path -> new PortName.Device(stableName(path).orElse(path)))
                .toList();
    }

    private Result network(PortName.Tcp port) {
        try {
            if (Arrays.stream(InetAddress.getAllByName(port.host()))
                    .anyMatch(address -> processes.isConnectedTo(address, port.port()))) {
                return new Result(port, State.IN_USE, List.of(leftAlone(port, "a program on this computer")));
            }
            return new Result(
                    port,
                    State.FREE,
                    List.of(Finding.ok(CHECK, port + " has a known host, and nothing here is connected to it.")));
        } catch (UnknownHostException unknown) {
            return unusable(port, "has an unknown host", "Check the name, or give an IP address");
        }
    }

    private Result device(PortName.Device port, Map<Path, PortName> names) {
        Path device = host.resolve(port.path()).orElse(null);
        if (device == null) {
            return unusable(port, "does not exist", howToFind(port.path()));
        }
        PortName duplicate = names.putIfAbsent(device, port);
        if (duplicate != null) {
            return unusable(port, "is the same device as " + duplicate, "Name each port once");
        }
        List<Finding> findings = new ArrayList<>();
        List<HostProcess> holders = processes.holding(device);
        if (!host.mayUse(device)) {
            findings.add(
                    Finding.failed(CHECK, "permission to use " + port + " is denied", host.howToGetAccess(device)));
        }
        holders.forEach(holder -> findings.add(heldBy(holder, port, device)));
        if (findings.isEmpty()) {
            findings.add(Finding.ok(CHECK, port + " is there, permitted and free."));
        }
        findings.addAll(new UartCheck(host).examine(port, device));
        if (String.valueOf(port.path().getFileName()).matches(USB)) {
            findings.add(Finding.warning(
                    CHECK,
                    port + " may have another number after a reboot or a replug",
                    "Name it as " + stableName(device).map(Path::toString).orElse("a link that a udev rule makes")));
        }
        if (holders.isEmpty() && isProbedAsModem(device)) {
            findings.add(Finding.warning(
                    CHECK, "ModemManager is running, and may write AT commands to " + port, keepModemManagerAway()));
        }
        State state = holders.stream().anyMatch(HostProcess::isCohrelay)
                ? State.IN_USE
                : findings.stream().anyMatch(Finding::isFailure) ? State.UNUSABLE : State.FREE;
        return new Result(port, state, findings);
    }

    private static Finding heldBy(HostProcess holder, PortName port, Path device) {
        if (holder.isCohrelay()) {
            return leftAlone(port, holder.describe());
        }
        String remedy = holder.isLogin()
                ? "Run 'sudo systemctl mask --now serial-getty@" + device.getFileName() + ".service'"
                : holder.isModemManager() ? keepModemManagerAway() : "Stop that program";
        return Finding.failed(CHECK, port + " is held by " + holder.describe(), remedy);
    }

    private static Finding leftAlone(PortName port, String user) {
        return Finding.skipped(
                CHECK, port + " is in use by " + user + ", and is left alone. Stop that for a full check.");
    }

    private static String keepModemManagerAway() {
        return "Set ENV{ID_MM_DEVICE_IGNORE}=\"1\" for it in a udev rule, or run 'sudo systemctl mask --now ModemManager'";
    }

    /** Whether ModemManager may probe the device, by udev's record of it, filed under its major and minor numbers. */
    private boolean isProbedAsModem(Path device) {
        String name = String.valueOf(device.getFileName());
        if (!name.matches(USB) || processes.all().stream().noneMatch(HostProcess::isModemManager)) {
            return false;
        }
        String numbers = host.text(Path.of("/sys/class/tty", name, "dev")).strip();
        return host.text(Path.of("/run/udev/data/c" + numbers))
                .lines()
                .noneMatch(line -> line.matches("E:ID_MM_(DEVICE|PORT)_IGNORE=1"));
    }

    private String howToFind(Path path) {
        if (host.piModel().isPresent() && path.toString().matches("/dev/(serial|ttyAMA|ttyS)\\d+")) {
            return "Turn the UART on in /boot/firmware/config.txt (enable_uart=1; on a Pi 5, dtparam=uart0=on) and reboot";
        }
        List<String> present = present().stream().map(PortName::toString).toList();
        return "Check the cable and the path" + (present.isEmpty() ? "" : "; here are " + String.join(", ", present));
    }

    private Optional<Path> stableName(Path device) {
        return Stream.of("serial/by-id", "serial/by-path")
                .flatMap(folder -> host.list(DEV.resolve(folder), "*").stream())
                .filter(link -> host.resolve(link).equals(Optional.of(device)))
                .findFirst();
    }

    private static Result unusable(PortName port, String cause, String remedy) {
        return new Result(port, State.UNUSABLE, List.of(Finding.failed(CHECK, port + " " + cause, remedy)));
    }
}
