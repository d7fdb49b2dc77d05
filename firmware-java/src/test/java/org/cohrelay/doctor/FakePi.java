package org.cohrelay.doctor;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.cohrelay.platform.host.Host;

/** The files of a Raspberry Pi 4, with the mini-UART on its header and one USB adapter. */
final class FakePi {
    static final String STABLE = "/dev/serial/by-id/usb-FTDI_FT232R_A1-if00-port0";

    private final Set<Path> denied = new HashSet<>();
    private final List<Path> links = new ArrayList<>();
    final Host host;

    FakePi(Path root) throws IOException {
        host = new Host(root, file -> !denied.contains(file));
        file("/proc/device-tree/model", "Raspberry Pi 4 Model B Rev 1.4\0");
        file("/proc/cmdline", "coherent_pool=1M console=tty1 rootwait\n");
        file("/boot/firmware/cmdline.txt", "console=tty1 rootwait\n");
        for (String device : List.of("ttyS0", "ttyAMA0", "ttyUSB0", "gpiochip0", "gpiochip1")) {
            file("/dev/" + device, "");
        }
        link("/dev/serial0", "ttyS0");
        link(STABLE, "../../ttyUSB0");
        uart("ttyS0", "fe215040");
        uart("ttyAMA0", "fe201000");
        file("/sys/class/tty/ttyUSB0/dev", "188:0\n");
    }

    void uart(String name, String address) throws IOException {
        String place = "devices/platform/soc/" + address + ".serial/tty/" + name;
        file("/sys/" + place + "/dev", "4:64\n");
        link("/sys/class/tty/" + name, "../../" + place);
    }

    void process(int pid, String commandLine, String... open) throws IOException {
        file("/proc/" + pid + "/cmdline", commandLine.replace(' ', '\0') + "\0");
        for (int descriptor = 0; descriptor < open.length; descriptor++) {
            link("/proc/" + pid + "/fd/" + descriptor, open[descriptor]);
        }
    }

    void deny(String path) {
        denied.add(host.locate(Path.of(path)));
    }

    Path file(String path, String text) throws IOException {
        return Files.writeString(vacate(path), text);
    }

    void link(String path, String target) throws IOException {
        links.add(Files.createSymbolicLink(vacate(path), Path.of(target)));
    }

    /** JUnit would log each link that points out of its folder. */
    void unlink() throws IOException {
        for (Path link : links) {
            Files.deleteIfExists(link);
        }
    }

    Path vacate(String path) throws IOException {
        Path place = host.locate(Path.of(path));
        Files.createDirectories(place.getParent());
        Files.deleteIfExists(place);
        return place;
    }

    /** A line for each finding. */
    static String shown(List<Finding> findings) {
        return findings.stream()
                .map(finding -> finding.outcome().label() + ": " + finding.message())
                .collect(Collectors.joining("\n"));
    }
}
