package org.cohrelay.platform.systemd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.cohrelay.testing.Await.soon;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.cohrelay.link.controller.SerialRadio;
import org.cohrelay.link.transport.DaemonThread;
import org.cohrelay.link.transport.PortName;
import org.cohrelay.link.transport.PseudoTerminal;
import org.cohrelay.radio.AirFormat;
import org.cohrelay.radio.FrameConfig;
import org.cohrelay.radio.Order;
import org.cohrelay.radio.SyncMode;
import org.cohrelay.testing.ChildProcess;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Whole programs, with the environment that systemd gives a service whose watchdog is set to 200 ms. */
@EnabledOnOs(OS.LINUX)
class WatchdogTest {
    private static final Duration TIMEOUT = Duration.ofMillis(200);

    @TempDir
    Path folder;

    private String socket;
    private FakeSystemd systemd;

    @BeforeEach
    void listen() {
        socket = folder.resolve("notify").toString();
        systemd = new FakeSystemd(socket);
    }

    @AfterEach
    void stopListening() {
        systemd.close();
    }

    private ChildProcess service(Object... args) throws IOException {
        return ChildProcess.cohrelay(
                Map.of("NOTIFY_SOCKET", socket, "WATCHDOG_USEC", String.valueOf(1000 * TIMEOUT.toMillis())),
                folder,
                args);
    }

    private void awaitStarvation() {
        int[] seen = {-1};
        soon().during(TIMEOUT.multipliedBy(3)).until(() -> {
            int before = seen[0];
            seen[0] = systemd.messages().size();
            return seen[0] == before;
        });
    }

    private static void wire(PseudoTerminal from, PseudoTerminal to) {
        new DaemonThread("wire", () -> {
                    byte[] buffer = new byte[4096];
                    try {
                        while (true) {
                            int count = from.read(buffer);
                            to.write(Arrays.copyOf(buffer, count));
                        }
                    } catch (IOException closed) {
                        // The test is over.
                    }
                })
                .start();
    }

    @Test
    void aLongIntervalKeepsItFed() throws Exception {
        try (ChildProcess run = service("run", "--nodes=3", "--interval=3600")) {
            soon().until(() -> systemd.count("WATCHDOG=1\nSTATUS=Simulated stations, round 1: ") >= 8);
            run.stop();
        }

        assertThat(systemd.messages()).endsWith("STOPPING=1").first().asString().startsWith("READY=1\n");
    }

    @Test
    void lostRoundsKeepItFed() throws Exception {
        try (ChildProcess run = service("run", "--serial", folder.resolve("absent"), "--interval=0")) {
            soon().until(() -> systemd.count("WATCHDOG=1\nSTATUS=Stations on serial links, round 2: lost") > 0);
            run.stop();
        }
    }

    @Test
    void aLoopThatHangsStarvesIt() throws Exception {
        try (ChildProcess mkfifo = new ChildProcess(folder, "mkfifo", "feed.csv")) {
            mkfifo.succeed();
        }
        try (RandomAccessFile feed =
                        new RandomAccessFile(folder.resolve("feed.csv").toFile(), "rw");
                ChildProcess run = service("run", "--nodes=2", "--readings=feed.csv", "--interval=0.06")) {
            feed.writeBytes("n01,n02\n" + "20,21\n".repeat(3));
            soon().until(() -> systemd.count("round 2") > 0);

            awaitStarvation();

            feed.writeBytes("20,21\n".repeat(10));
            soon().until(() -> systemd.messages().stream().anyMatch(message -> message.matches("(?s).*round [5-9].*")));
            assertThat(run.output()).doesNotContain("NOTIFY_SOCKET");
        }
    }

    @Test
    void aStationFeedsItWithNoControllerAndStarvesItOnceItsDriverHangs() throws Exception {
        try (PseudoTerminal near = PseudoTerminal.open();
                PseudoTerminal far = PseudoTerminal.open();
                ChildProcess station = service(
                        "station",
                        "--sdr=hanging",
                        "--device=any",
                        "--transmit",
                        "--role=sink",
                        "--port",
                        far.device())) {
            soon().until(() -> systemd.count("WATCHDOG=1\nSTATUS=Disarmed") >= 3);
            wire(near, far);
            wire(far, near);
            try (SerialRadio radio =
                    SerialRadio.open(List.of(new PortName.Device(near.device())), PortName.DEFAULT_BAUD, note -> {})) {
                soon().until(() -> !radio.stations().isEmpty());
                radio.exchange(new Order.Sounding(
                        1, new FrameConfig(AirFormat.VERSION_1, SyncMode.FREE_RUNNING, false, 5, 2, 1, 1), Map.of()));
            }
            station.printed(HangingSdr.HANGS);

            awaitStarvation();
            assertThat(systemd.count("STOPPING=1")).as(station.output()).isZero();
        }
    }

    @Test
    void anAbstractSocketIsReached() throws IOException {
        try (FakeSystemd other = new FakeSystemd("\0" + socket)) {
            assertThat(new NotifySocket("@" + socket).send("READY=1")).isTrue();

            assertThat(other.messages()).containsExactly("READY=1");
        }
    }

    @Test
    void aBusySystemdNeverBlocksTheLoop() throws IOException {
        NotifySocket sender = new NotifySocket(socket);
        int taken = 0;
        while (sender.send("WATCHDOG=1")) {
            taken++;
        }

        assertThat(systemd.messages()).isNotEmpty().hasSize(taken);
    }

    @Test
    void aMissingSocketIsAFault() {
        assertThatIOException().isThrownBy(() -> new NotifySocket(socket + "2").send("READY=1"));
    }
}
