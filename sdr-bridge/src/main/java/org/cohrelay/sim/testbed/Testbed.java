package org.cohrelay.sim.testbed;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.random.RandomGenerator;
import org.cohrelay.phy.waveform.Band;
import org.cohrelay.phy.waveform.FrameTiming;
import org.cohrelay.radio.Order;
import org.cohrelay.radio.StationReport;
import org.cohrelay.sim.channel.Air;
import org.cohrelay.sim.channel.SimulatedTransceiver;
import org.cohrelay.station.ExchangeTask;
import org.cohrelay.station.Station;
import org.cohrelay.station.Transceiver;
import org.jspecify.annotations.Nullable;

/** Runs stations through exchanges on the simulated air, as a discrete-event simulation. Not safe for use by several threads. */
public final class Testbed {
    private final Air air;
    private final RandomGenerator random;
    private final Map<String, Member> members = new LinkedHashMap<>();
    private final LongConsumer beforeRound;
    private long round;

    private record Member(Station station, SimulatedTransceiver transceiver) {}

    /** The next step of one station, at a true time. {@code task} is null until the station has started. */
    private record Event(
            double time,
            long sequence,
            Member member,
            Order order,
            @Nullable ExchangeTask task) {}

    /** {@code beforeRound} is called with a round's number before its first exchange, so that the world can change. */
    public Testbed(Air air, long seed, LongConsumer beforeRound) {
        this.air = air;
        this.random = new SplittableRandom(seed);
        this.beforeRound = beforeRound;
    }

    /** Adds a station, replacing any with the same id. Its transceiver's amplifier is sized for its power limit. */
    public void add(String id, Function<Transceiver, Station> factory) {
        SimulatedTransceiver transceiver = air.attach(id);
        Station station = factory.apply(transceiver);
        transceiver.setPowerLimitMw(station.info().maxPowerMw());
        members.put(id, new Member(station, transceiver));
    }

    public List<Station> stations() {
        return members.values().stream().map(Member::station).toList();
    }

    /**
     * Starts each named station on its order, at a random time within the order's arming skew, and runs them all to the end.
     * Stations that are not named, or not armed, stay silent.
     */
    public Map<String, StationReport> run(Map<String, Order> orders) {
        PriorityQueue<Event> events =
                new PriorityQueue<>(Comparator.comparingDouble(Event::time).thenComparingLong(Event::sequence));
        long sequence = 0;
        for (Order order : orders.values()) {
            enter(order.round());
        }
        double start = air.time();
        double end = start;
        air.forgetBefore(start + Band.SAMPLES_PER_MS);
        for (Map.Entry<String, Member> member : members.entrySet()) {
            Order order = orders.get(member.getKey());
            if (order != null) {
                FrameTiming timing = FrameTiming.of(order);
                events.add(new Event(
                        start + random.nextDouble(timing.skew()), sequence++, member.getValue(), order, null));
                end = Math.max(end, start + timing.duration());
            }
        }
        Map<String, StationReport> reports = new LinkedHashMap<>();
        for (Event event = events.poll(); event != null; event = events.poll()) {
            air.advanceTo(event.time());
            ExchangeTask task = step(event);
            OptionalLong next = task.waitsUntil();
            if (next.isPresent()) {
                double time = event.member().transceiver().timeOf(next.getAsLong());
                events.add(new Event(time, sequence++, event.member(), event.order(), task));
            } else {
                reports.put(event.member().station().info().id(), task.finish());
            }
        }
        air.advanceTo(end);
        return reports;
    }

    private void enter(long next) {
        if (next != round) {
            round = next;
            beforeRound.accept(round);
        }
    }

    private static ExchangeTask step(Event event) {
        ExchangeTask task = event.task();
        if (task == null) {
            return event.member().station().begin(event.order());
        }
        task.advance();
        return task;
    }
}
