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

/** Steps stations through exchanges on the simulated air. Not safe for use by several threads. */
public final class Testbed {
    private final Air air;
    private final RandomGenerator random;
    private final Map<String, Member> members = new LinkedHashMap<>();
    private final LongConsumer beforeRound;
    private long round;

    private record Member(Station station, SimulatedTransceiver transceiver) {}

    /** A station that has yet to start has no activity. */
    private record Turn(
            double time,
            long sequence,
            Member member,
            Order order,
            @Nullable ExchangeTask activity) {}

    /** {@code beforeRound}: told when the first exchange of a round is about to start, so that the world can change. */
    public Testbed(Air air, long seed, LongConsumer beforeRound) {
        this.air = air;
        this.random = new SplittableRandom(seed);
        this.beforeRound = beforeRound;
    }

    /** Puts a station on the air, in place of any with the same id. */
    public void add(String id, Function<Transceiver, Station> maker) {
        SimulatedTransceiver transceiver = air.attach(id);
        Station station = maker.apply(transceiver);
        transceiver.setPowerLimitMw(station.info().maxPowerMw());
        members.put(id, new Member(station, transceiver));
    }

    public List<Station> stations() {
        return members.values().stream().map(Member::station).toList();
    }

    /**
     * Starts each named station on its order, at a random time within the order's skew, and runs them all to the end.
     * Stations that are not named, or not armed, stay silent.
     */
    public Map<String, StationReport> run(Map<String, Order> orders) {
        PriorityQueue<Turn> turns =
                new PriorityQueue<>(Comparator.comparingDouble(Turn::time).thenComparingLong(Turn::sequence));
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
                FrameTiming schedule = FrameTiming.of(order);
                turns.add(new Turn(
                        start + random.nextDouble(schedule.skew()), sequence++, member.getValue(), order, null));
                end = Math.max(end, start + schedule.duration());
            }
        }
        Map<String, StationReport> reports = new LinkedHashMap<>();
        for (Turn turn = turns.poll(); turn != null; turn = turns.poll()) {
            air.advanceTo(turn.time());
            ExchangeTask activity = step(turn);
            OptionalLong next = activity.waitsUntil();
            if (next.isPresent()) {
                double time = turn.member().transceiver().timeOf(next.getAsLong());
                turns.add(new Turn(time, sequence++, turn.member(), turn.order(), activity));
            } else {
                reports.put(turn.member().station().info().id(), activity.finish());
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

    private static ExchangeTask step(Turn turn) {
        ExchangeTask activity = turn.activity();
        if (activity == null) {
            return turn.member().station().begin(turn.order());
        }
        activity.advance();
        return activity;
    }
}
