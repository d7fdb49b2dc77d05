package org.cohrelay.link.controller;

import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.cohrelay.base.Text;
import org.cohrelay.link.protocol.Protocol;
import org.cohrelay.link.transport.PortName;
import org.cohrelay.radio.Order;
import org.cohrelay.radio.Radio;
import org.cohrelay.radio.Role;
import org.cohrelay.radio.ScalingFactors;
import org.cohrelay.radio.StationInfo;
import org.cohrelay.radio.StationReport;

/** Stations at the far ends of serial lines, which work side by side. Ports that are absent or vanish are waited for. */
public final class SerialRadio implements Radio {
    private static final Duration DISARMING = Duration.ofSeconds(1);

    private static final Duration LONGEST_SEARCH = Duration.ofSeconds(4);

    /** Every job ends by its own tries and timeouts. This is for a line whose every step is as slow as it may be. */
    private static final Duration LONGEST_JOB = Duration.ofSeconds(30);

    private final List<SerialLine> lines;
    private final Consumer<String> notes;
    private final Set<String> noted = new HashSet<>();
    private final AtomicBoolean closed = new AtomicBoolean();

    /** Held to start an exchange and to disarm, so that no start can follow the disarming that should have stopped it. */
    private final Object trigger = new Object();

    private long disarmings;
    private Map<String, StationInfo> announced = Map.of();

    private SerialRadio(List<PortName> ports, int baud, Consumer<String> notes) {
        this.notes = notes;
        int controller = new SecureRandom().nextInt();
        lines = ports.stream()
                .map(port -> new SerialLine(port.toString(), baud, () -> port.open(baud), controller, notes))
                .toList();
    }

    /**
     * Returns at once; see {@link #awaitStations}.
     *
     * @param notes sentences on ports and stations that come and go, from several threads
     */
    public static SerialRadio open(List<PortName> ports, int baud, Consumer<String> notes) {
        SerialRadio radio = new SerialRadio(ports, baud, notes);
        radio.lines.forEach(SerialLine::start);
        return radio;
    }

    /** Opens a port, shakes hands with whatever is on it, and closes it again. It arms nothing. */
    public static PortHealth probe(PortName port, int baud, Duration patience) {
        try (SerialRadio radio = open(List.of(port), baud, note -> {})) {
            BoundedWaits.until(
                    patience,
                    () -> radio.lines.get(0).isSettled()
                            || radio.health().stream()
                                    .anyMatch(health ->
                                            !health.open() && health.fault().isPresent()));
            return radio.health().get(0);
        }
    }

    /** How long the copies of the request that starts an exchange are on a line, rounded up: the least arming skew. */
    public static int startMs(int baud) {
        return 1
                + (int) FrameTransport.wireTime(LinkSession.COPIES * Protocol.FRAME_OVERHEAD, baud)
                        .toMillis();
    }

    /** Waits until every port has stations and has been searched to the end, and tells whether that came about. */
    public boolean awaitStations(Duration patience) {
        return awaitStations(patience, () -> true);
    }

    /** The same, and until a condition of the caller's holds too. A search that is finding stations gets more time. */
    public boolean awaitStations(Duration patience, BooleanSupplier enough) {
        BooleanSupplier done = () -> lines.stream().allMatch(SerialLine::isSettled) && enough.getAsBoolean();
        BoundedWaits.until(patience, done);
        BoundedWaits.until(
                LONGEST_SEARCH,
                () -> lines.stream()
                        .allMatch(line -> line.isSettled() || line.answering().isEmpty()));
        return done.getAsBoolean();
    }

    /** Of each port, in the order given. Any thread may ask, and does not wait for the lines. */
    public List<PortHealth> health() {
        List<PortHealth> ports = lines.stream().map(SerialLine::health).toList();
        Set<String> answering = ports.stream()
                .flatMap(port -> port.stations().stream())
                .filter(StationHealth::answering)
                .map(station -> station.info().id())
                .collect(Collectors.toSet());
        // A station that has moved to another port is not missing from its old one.
        return ports.stream()
                .map(port -> port.keeping(station -> station.answering()
                        || !answering.contains(station.info().id())))
                .toList();
    }

    /** By port, then by address. */
    @Override
    public List<StationInfo> stations() {
        lines.forEach(SerialLine::check);
        Map<String, StationInfo> present = new LinkedHashMap<>();
        seats(info -> true).values().stream()
                .flatMap(List::stream)
                .map(RemoteStation::info)
                .forEach(info -> present.put(info.id(), info));
        announced = present;
        return List.copyOf(present.values());
    }

    @Override
    public Set<String> push(int epoch, Map<String, ScalingFactors> factors) {
        Set<String> confirmed = new LinkedHashSet<>();
        onEach(seats(info -> isAsAnnounced(info) && factors.containsKey(info.id())), (line, members) -> {
                    Map<RemoteStation, ScalingFactors> shares = new HashMap<>();
                    members.forEach(member -> shares.put(
                            member,
                            Objects.requireNonNull(factors.get(member.info().id()))));
                    return line.load(members, epoch, shares);
                })
                .forEach(members ->
                        members.forEach(member -> confirmed.add(member.info().id())));
        return confirmed;
    }

    @Override
    public Map<String, StationReport> exchange(Order order) {
        long before;
        synchronized (trigger) {
            before = disarmings;
        }
        Map<SerialLine, List<RemoteStation>> seats = seats(this::isAsAnnounced);
        onEach(seats, (line, members) -> line.prepare(members, order));
        boolean started;
        synchronized (trigger) {
            started = disarmings == before;
            if (started) {
                seats.keySet().forEach(SerialLine::go);
            }
        }
        Map<String, StationReport> reports = new LinkedHashMap<>();
        onEach(seats, (line, members) -> line.collect(started ? members : List.of(), order))
                .forEach(reports::putAll);
        if (!started) {
            // The order may have reached the stations after the disarming did.
            disarm();
        }
        return reports;
    }

    /** Goes out on every line at once, even in the middle of an exchange, and waits up to a second for confirmations. */
    @Override
    public void disarm() {
        List<Future<Boolean>> confirmations;
        synchronized (trigger) {
            disarmings++;
            confirmations = lines.stream().map(SerialLine::disarm).toList();
        }
        BoundedWaits.forAll(confirmations, DISARMING);
    }

    @Override
    public void close() {
        if (!closed.getAndSet(true)) {
            disarm();
            lines.forEach(SerialLine::beginClosing);
            lines.forEach(SerialLine::close);
        }
    }

    /** A station that has restarted since {@link #stations} must wait for the next call: its channels are unknown. */
    private boolean isAsAnnounced(StationInfo info) {
        return info.equals(announced.getOrDefault(info.id(), info));
    }

    /** The chosen stations of each line that has any. Of two with one id, two sinks or two relays, the first is used. */
    private Map<SerialLine, List<RemoteStation>> seats(Predicate<StationInfo> chosen) {
        Map<SerialLine, List<RemoteStation>> seats = new LinkedHashMap<>();
        Set<String> ids = new HashSet<>();
        Set<Role> roles = EnumSet.noneOf(Role.class);
        for (SerialLine line : lines) {
            for (RemoteStation member : line.answering()) {
                StationInfo info = member.info();
                if (!ids.add(info.id())) {
                    noteOnce("Two stations have the id " + Text.quoted(info.id())
                            + ", and only the first is used. Rename one.");
                } else if (info.role() != Role.NODE && !roles.add(info.role())) {
                    // Its beacon would fall on the first one's, and nodes would lock to either.
                    noteOnce(Text.quoted(info.id()) + " is a second "
                            + info.role().label() + ", and is not used. Change its role.");
                } else if (chosen.test(info)) {
                    seats.computeIfAbsent(line, key -> new ArrayList<>()).add(member);
                }
            }
        }
        return seats;
    }

    private void noteOnce(String sentence) {
        if (noted.add(sentence)) {
            notes.accept(sentence);
        }
    }

    private static <T> List<T> onEach(
            Map<SerialLine, List<RemoteStation>> seats, BiFunction<SerialLine, List<RemoteStation>, Future<T>> job) {
        List<Future<T>> jobs = new ArrayList<>();
        seats.forEach((line, members) -> jobs.add(job.apply(line, members)));
        return BoundedWaits.forAll(jobs, LONGEST_JOB);
    }
}
