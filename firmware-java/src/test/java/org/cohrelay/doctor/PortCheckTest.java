package org.cohrelay.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.cohrelay.link.transport.PortName;
import org.cohrelay.platform.host.Host;
import org.cohrelay.platform.host.HostProcess;
import org.cohrelay.platform.host.Processes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PortCheckTest extends OnFakePi {

    @Test
    void aFullUartAndAStableNameGiveNoWarning() {
        assertThat(check("/dev/ttyAMA0", FakePi.STABLE).lines()).hasSize(2).allMatch(line -> line.startsWith("ok"));
    }

    @Test
    void anAbsentPortGetsThoseThatAreThereOrTheSettingThatMakesIt() {
        assertThat(check("/dev/ttyUSB1")).startsWith("failed").contains(FakePi.STABLE);
        assertThat(check("/dev/ttyAMA3")).startsWith("failed").contains("enable_uart=1");
    }

    @Test
    void aNumberedNameGetsItsStableOne() {
        assertThat(check("/dev/ttyUSB0")).contains("warning: /dev/ttyUSB0 may", "Name it as " + FakePi.STABLE);
        assertThat(check(FakePi.STABLE, "/dev/ttyUSB0")).contains("failed: /dev/ttyUSB0 is the same device as");
    }

    @Test
    void aForbiddenPortIsNotOpened() {
        pi.deny("/dev/ttyAMA0");

        assertThat(check("/dev/ttyAMA0")).startsWith("failed: permission").contains("0660");
        assertThat(state("/dev/ttyAMA0")).isEqualTo(PortCheck.State.UNUSABLE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /sbin/agetty --keep-baud 115200 - vt220 | UNUSABLE | agetty (process 612)       | serial-getty@ttyS0.service
            -bash                                   | UNUSABLE | -bash (process 612)        | serial-getty@ttyS0.service
            /usr/sbin/ModemManager                  | UNUSABLE | ModemManager (process 612) | ID_MM_DEVICE_IGNORE
            vi cohrelay.jar                         | UNUSABLE | vi (process 612)           | Stop that program
            java -jar /usr/share/cohrelay.jar run   | IN_USE   | cohrelay (process 612)     | left alone
            """)
    void theHolderIsNamed(String command, PortCheck.State state, String name, String remedy) throws IOException {
        pi.process(611, "/usr/bin/minicom", "/dev/ttyAMA0");
        pi.process(612, command, "/dev/null", "/dev/ttyS0");

        assertThat(check("/dev/serial0")).contains(name, remedy).doesNotContain("minicom");
        assertThat(state("/dev/serial0")).isEqualTo(state);
    }

    @Test
    void anotherUsersGettyIsKnownByItsTerminal() throws IOException {
        // Only a real device has a number: /dev/null's is 1:3, which stat gives as 259.
        pi.link("/dev/ttyAMA0", "/dev/null");
        pi.process(612, "/sbin/agetty");
        pi.file("/proc/612/stat", "612 (a) b) S 1 612 612 259 612 4194560");
        pi.process(613, "/sbin/agetty");
        pi.file("/proc/613/stat", "613 (agetty) S 1 613 613 1025 613 4194560");

        assertThat(new Processes(pi.host).holding(Path.of("/dev/ttyAMA0")))
                .extracting(HostProcess::pid)
                .containsExactly(612L);
    }

    @Test
    void modemManagerIsAThreatUntilUdevKeepsItAway() throws IOException {
        pi.process(500, "/usr/sbin/ModemManager");
        assertThat(check(FakePi.STABLE)).contains("warning: ModemManager");

        pi.file("/run/udev/data/c188:0", "E:ID_BUS=usb\nE:ID_MM_DEVICE_IGNORE=1\n");
        assertThat(check(FakePi.STABLE)).doesNotContain("ModemManager");
    }

    @Test
    void theMiniUartIsKnownByItsAddressAndNotItsName() throws IOException {
        assertThat(check("/dev/serial0")).contains("warning: /dev/serial0 is the mini-UART", "disable-bt");

        pi.file("/proc/device-tree/model", "Raspberry Pi 5 Model B Rev 1.0\0");
        pi.uart("ttyS0", "107d50c000");
        pi.file("/dev/ttyAMA10", "");
        pi.link("/dev/serial0", "ttyAMA10");
        assertThat(check("/dev/ttyS0")).doesNotContain("warning");
        assertThat(check("/dev/serial0")).contains("debug connector");
    }

    @Test
    void aSerialConsoleIsFollowedThroughItsRemedy() throws IOException {
        pi.file("/boot/firmware/cmdline.txt", "console=serial0,115200 console=tty1\n");
        assertThat(check("/dev/ttyS0")).contains("warning: /dev/ttyS0 will be the kernel's console");

        pi.file("/proc/cmdline", "console=ttyS0,115200 console=tty1\n");
        assertThat(check("/dev/serial0"))
                .contains("failed", "Delete console=serial0,115200 from /boot/firmware/cmdline.txt, and reboot");
        assertThat(check("/dev/ttyAMA0")).doesNotContain("console");

        pi.file("/boot/firmware/cmdline.txt", "console=tty1\n");
        assertThat(check("/dev/serial0")).contains("failed", "Reboot, as");
    }

    @Test
    void aDeviceServerThatIsInUseIsLeftAlone() throws IOException {
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            List<PortName> port =
                    List.of(new PortName.Tcp(server.getInetAddress().getHostAddress(), server.getLocalPort()));
            PortCheck check = new PortCheck(Host.local());
            assertThat(check.examine(port).get(0).state()).isEqualTo(PortCheck.State.FREE);
            try (Socket client = new Socket()) {
                client.connect(server.getLocalSocketAddress());
                assertThat(check.examine(port).get(0).state()).isEqualTo(PortCheck.State.IN_USE);
            }
        }
    }

    private PortCheck.State state(String port) {
        return examine(port).get(0).state();
    }

    private String check(String... ports) {
        return FakePi.shown(examine(ports).stream()
                .flatMap(port -> port.findings().stream())
                .toList());
    }

    private List<PortCheck.Result> examine(String... ports) {
        return new PortCheck(pi.host)
                .examine(Stream.of(ports)
                        .<PortName>map(port -> new PortName.Device(Path.of(port)))
                        .toList());
    }
}
