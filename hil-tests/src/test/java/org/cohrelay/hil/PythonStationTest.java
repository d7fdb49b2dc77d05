package org.cohrelay.hil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cohrelay.hil.SimulatedTestbeds.direct;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.cohrelay.link.controller.SerialRadio;
import org.cohrelay.link.transport.PortName;
import org.cohrelay.radio.AirFormat;
import org.cohrelay.radio.Encoding;
import org.cohrelay.radio.FrameConfig;
import org.cohrelay.radio.HopReport;
import org.cohrelay.radio.HopReport.Outcome;
import org.cohrelay.radio.Order;
import org.cohrelay.radio.PilotOrder;
import org.cohrelay.radio.PilotOrder.Pilot;
import org.cohrelay.radio.StationReport;
import org.cohrelay.radio.SyncMode;
import org.cohrelay.radio.Term;
import org.cohrelay.testing.Await;
import org.cohrelay.testing.ChildProcess;
import org.cohrelay.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The example station in docs/examples, which shares no code with ours, against the real controller link. */
class PythonStationTest {
    private static final Path DOCS = Needs.projectRoot().resolve("docs");
    private static final FrameConfig FRAME =
            new FrameConfig(AirFormat.VERSION_1, SyncMode.FREE_RUNNING, true, 5, 11, 10, 10);
    private static final PilotOrder PILOTS = new PilotOrder(10, new Pilot(4, 0), new Pilot(0.25f, 1.5f));
    private static final Order.Aggregation ORDER = new Order.Aggregation(
            1,
            FRAME,
            7,
            5,
            new Encoding(
                    List.of(new Term.Moments(Term.Transform.IDENTITY, 21, 3), new Term.Above(25)),
                    List.of(0, 28, 128)));

    @Test
    void thePythonStationServesOurController(@TempDir Path folder) {
        Path host = folder.resolve("host");
        try (VirtualBus bus = new VirtualBus(host, folder.resolve("p"), folder.resolve("q"));
                ChildProcess p = python(folder.resolve("p"), 40, "p");
                ChildProcess q = python(folder.resolve("q"), 41, "q");
                SerialRadio radio = SerialRadio.open(List.of(new PortName.Device(host)), 921_600, note -> {})) {
            Await.until(() -> "both stations; " + p + q, () -> radio.stations().size() == 2);
            bus.inject(new byte[] {'A', 'T', '\r'});
            assertThat(radio.push(7, Map.of("p", direct(4), "q", direct(3)))).containsExactly("q");
            HopReport missed = HopReport.of(Outcome.MISSED);
            StationReport deaf = new StationReport.Node(missed, missed, false, List.of());
            Map<String, StationReport> both = Map.of("p", deaf, "q", deaf);
            assertThat(radio.exchange(new Order.Sounding(1, FRAME, Map.of("p", PILOTS))))
                    .isEqualTo(both);
            assertThat(radio.exchange(ORDER)).isEqualTo(both);
        }
    }

    private static ChildProcess python(Path port, int address, String id) {
        return new ChildProcess(new ProcessBuilder(
                Needs.program("python3", "python3").toString(),
                DOCS.resolve("examples/station.py").toString(),
                port.toString(),
                String.valueOf(address),
                id));
    }
}
