package org.cohrelay.io.recording;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.cohrelay.control.ControllerSettings;
import org.cohrelay.control.Hindsight;
import org.cohrelay.control.RoundResult;
import org.cohrelay.radio.Order;
import org.cohrelay.radio.PilotOrder;
import org.cohrelay.radio.Radio;
import org.cohrelay.radio.Role;
import org.cohrelay.radio.ScalingFactors;
import org.cohrelay.radio.StationInfo;
import org.cohrelay.radio.StationReport;
import org.cohrelay.radio.Term;
import org.cohrelay.telemetry.report.GroundTruth;

/**
 * A radio that answers from a recording, and notes wherever it is asked for something other than what was recorded. As
 * {@link Hindsight} it tells the controller what those answers were answers to. For one thread.
 */
public final class ReplayRadio implements Radio, Hindsight {
    private final RunReader reader;
    private final Map<String, ReplayMismatch> departures = new LinkedHashMap<>();
    private final Map<Integer, Map<String, ScalingFactors>> recordedFactors = new HashMap<>();
    private RecordedRound round =
            new RecordedRound(0, List.of(), List.of(), JournalJson.object(), Optional.empty(), false);
    private RecordedCalls script = new RecordedCalls(List.of(), this::depart);
    private Optional<RadioCall.Push> lastRecordedPush = Optional.empty();

    /** The recorded epoch whose factors are, but for rounding, those that were pushed last. */
    private OptionalInt agreedEpoch = OptionalInt.empty();

    /** {@code run}: see {@link RunFolders#find}. {@code notes}: told if the recording was cut off. */
    public ReplayRadio(Path run, Consumer<String> notes) {
        reader = new RunReader(run, notes);
    }

    public ControllerSettings settings() {
        return reader.settings();
    }

    /** Moves to the next round and gives its number; empty after the last whole one. */
    public OptionalLong nextRound() {
        Optional<RecordedRound> next = reader.next();
        if (next.isEmpty()) {
            return OptionalLong.empty();
        }
        round = next.get();
        script = new RecordedCalls(round.calls(), this::depart);
        departures.clear();
        if (reader.iqAltered()) {
            depart("the IQ on disk is not what was recorded");
        }
        recordedFactors.clear();
        lastRecordedPush.ifPresent(this::remember);
        for (RadioCall call : round.calls()) {
            if (call instanceof RadioCall.Push push) {
                remember(push);
            }
        }
        return OptionalLong.of(round.number());
    }

    /** Of the present round; empty unless it was simulated. */
    public Optional<GroundTruth> truth() {
        return round.truth();
    }

    /** Ends the present round, and lists how it went otherwise than recorded, in the order of events. */
    public List<ReplayMismatch> departuresOf(RoundResult result) {
        script.finish();
        compare("the result's", round.result(), ResultJson.write(result));
        return List.copyOf(departures.values());
    }

    @Override
    public List<StationInfo> stations() {
        return round.stations();
    }

    @Override
    public Set<String> push(int epoch, Map<String, ScalingFactors> factors) {
        Set<String> confirmed = new LinkedHashSet<>(factors.keySet());
        confirmed.retainAll(round.stations().stream().map(StationInfo::id).collect(Collectors.toSet()));
        agreedEpoch = OptionalInt.empty();
        script.takePush()
                .ifPresentOrElse(
                        recorded -> {
                            recorded.unconfirmed().forEach(confirmed::remove);
                            if (compare(
                                    "in the allocation,",
                                    JournalJson.object(recorded.factors(), OrderJson::write),
                                    JournalJson.object(factors, OrderJson::write))) {
                                agreedEpoch = OptionalInt.of(recorded.epoch());
                            }
                        },
                        () -> depart("an allocation is made that was not recorded"));
        return confirmed;
    }

    /** No station answers an order that has no counterpart in the recording. */
    @Override
    public Map<String, StationReport> exchange(Order order) {
        Optional<RadioCall.Exchange> recorded = seek(order);
        if (recorded.filter(script::take).isEmpty()) {
            depart("one more " + OrderJson.kind(order) + " is asked for than was recorded");
        }
        return recorded.map(RadioCall.Exchange::reports).orElse(Map.of());
    }

    @Override
    public boolean soundedAnyway(List<StationInfo> senders) {
        boolean sounded = script.soundsNext(nodesAmong(senders, id -> true));
        if (sounded) {
            depart("a recorded sounding would not be asked for");
        }
        return sounded;
    }

    @Override
    public Order.Sounding asSent(Order.Sounding asked) {
        if (!(seek(asked).map(RadioCall.Exchange::order).orElse(null) instanceof Order.Sounding recorded)) {
            return asked;
        }
        compare("in a sounding,", OrderJson.write(recorded), OrderJson.write(asked));
        Map<String, PilotOrder> pilots = new LinkedHashMap<>(recorded.pilots());
        asked.pilots()
                .forEach((id, own) -> pilots.putIfAbsent(
                        id, new PilotOrder(own.shift(), PilotOrder.Pilot.NONE, PilotOrder.Pilot.NONE)));
        return new Order.Sounding(asked.round(), recorded.frame(), pilots);
    }

    @Override
    public Order.Aggregation asSent(Order.Aggregation asked) {
        if (!(seek(asked).map(RadioCall.Exchange::order).orElse(null) instanceof Order.Aggregation recorded)) {
            return asked;
        }
        // Epochs and seeds only count calls, so one departure would show in them for ever after.
        List<String> counters = List.of("epoch", "probe_seed");
        compare(
                "in an aggregation,",
                OrderJson.write(recorded).remove(counters),
                OrderJson.write(asked).remove(counters));
        return shape(recorded).equals(shape(asked)) ? recorded : asked;
    }

    @Override
    public Optional<Map<String, ScalingFactors>> otherFactors(Order.Aggregation sent) {
        return agreedEpoch.equals(OptionalInt.of(sent.epoch()))
                ? Optional.empty()
                : Optional.ofNullable(recordedFactors.get(sent.epoch()));
    }

    @Override
    public boolean wasInhibited() {
        return round.inhibited();
    }

    /** A recording has nothing to disarm. */
    @Override
    public void disarm() {}

    @Override
    public void close() {
        reader.close();
    }

    private Optional<RadioCall.Exchange> seek(Order order) {
        return order instanceof Order.Sounding sounding
                ? script.seekSounding(nodesAmong(round.stations(), sounding.pilots()::containsKey))
                : script.seekAggregation();
    }

    /** The relay is in every sounding, so only nodes tell one group's from another's. */
    private static Set<String> nodesAmong(List<StationInfo> stations, Predicate<String> wanted) {
        return stations.stream()
                .filter(station -> station.role() == Role.NODE)
                .map(StationInfo::id)
                .filter(wanted)
                .collect(Collectors.toSet());
    }

    private static List<?> shape(Order.Aggregation order) {
        return order.encoding().terms().stream()
                .map(term -> term instanceof Term.Moments moments ? moments.transform() : term)
                .toList();
    }

    private void remember(RadioCall.Push push) {
        recordedFactors.put(push.epoch(), push.factors());
        lastRecordedPush = Optional.of(push);
    }

    /** Tells whether the two agree but for rounding. */
    private boolean compare(String subject, JsonNode recorded, JsonNode now) {
        Optional<ReplayMismatch> found = ReplayMismatch.between(subject, recorded, now);
        found.ifPresent(
                departure -> departures.merge(subject, departure, (first, next) -> first.slight() ? next : first));
        return found.map(ReplayMismatch::slight).orElse(true);
    }

    private void depart(String clause) {
        depart(new ReplayMismatch(clause, false));
    }

    private void depart(ReplayMismatch departure) {
        departures.putIfAbsent(departure.clause(), departure);
    }
}
