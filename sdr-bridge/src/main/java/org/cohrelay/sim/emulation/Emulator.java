package org.cohrelay.sim.emulation;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.cohrelay.link.protocol.Protocol;
import org.cohrelay.link.station.ArmingState;
import org.cohrelay.link.station.LineServer;
import org.cohrelay.link.transport.DaemonThread;
import org.cohrelay.radio.Role;
import org.cohrelay.sim.testbed.Testbed;
import org.cohrelay.station.Station;

/** Serves a simulated testbed's stations on pseudo-terminals: the sink and the relay on one each, the nodes on shared ones. */
public final class Emulator implements AutoCloseable {
    private static final Duration CLOSING = Duration.ofSeconds(2);

    private final PortFolder folder;
    private final List<Path> ports = new ArrayList<>();
    private final List<LineServer> lines = new ArrayList<>();
    private final ExchangeBatcher runner;
    private final DaemonThread air;

    private Emulator(Testbed testbed, Path names) {
        folder = new PortFolder(names);
        runner = new ExchangeBatcher(testbed);
        air = new DaemonThread("air", () -> runner.serve(lines), () -> lines.forEach(LineServer::close));
    }

    /** The testbed belongs to the emulator from now on. {@code names}: the folder in which the ports appear. */
    public static Emulator start(Testbed testbed, LineSettings wiring, Path names, Consumer<String> notes) {
        Emulator emulator = new Emulator(testbed, names);
        try {
            layOut(testbed.stations(), wiring.nodePorts())
                    .forEach((name, stations) -> emulator.addLine(name, stations, wiring, notes));
        } catch (RuntimeException fault) {
            emulator.close();
            throw fault;
        }
        emulator.air.start();
        emulator.lines.forEach(LineServer::start);
        return emulator;
    }

    /** In the order of the testbed's stations. */
    public List<Path> ports() {
        return List.copyOf(ports);
    }

    /** Of every station. */
    public List<ArmingState> arming() {
        return lines.stream().flatMap(line -> line.arming().stream()).toList();
    }

    /** Throws whatever the simulation threw, such as a bad line of readings. The stations are then off their lines. */
    public void check() {
        air.check();
        lines.forEach(LineServer::check);
    }

    @Override
    public void close() {
        lines.forEach(LineServer::beginClosing);
        lines.forEach(LineServer::close);
        air.stop(CLOSING);
        folder.close();
    }

    private void addLine(String name, List<Station> stations, LineSettings wiring, Consumer<String> notes) {
        Map<Integer, Station> byAddress = new LinkedHashMap<>();
        stations.forEach(station -> byAddress.put(Protocol.FIRST_ADDRESS + byAddress.size(), station));
        EmulatedBus cable = new EmulatedBus(folder.add(name), wiring, lines.size());
        lines.add(new LineServer(name, () -> cable, byAddress, runner::start, cable, notes));
        ports.add(folder.pathOf(name));
    }

    private static Map<String, List<Station>> layOut(List<Station> stations, int nodePorts) {
        Map<String, List<Station>> lines = new LinkedHashMap<>();
        List<Station> nodes = new ArrayList<>();
        for (Station station : stations) {
            if (station.info().role() == Role.NODE) {
                nodes.add(station);
            } else {
                lines.put(station.info().role() == Role.SINK ? "sink" : "relay", List.of(station));
            }
        }
        int needed = (nodes.size() + Protocol.LAST_ADDRESS - 1) / Protocol.LAST_ADDRESS;
        int count = Math.min(nodes.size(), Math.max(needed, nodePorts));
        for (int line = 0; line < count; line++) {
            lines.put(
                    "nodes-" + (line + 1),
                    nodes.subList(nodes.size() * line / count, nodes.size() * (line + 1) / count));
        }
        return lines;
    }
}
