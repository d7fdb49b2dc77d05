package org.cohrelay.io.recording;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.cohrelay.control.RadioRequest;
import org.cohrelay.control.RoundResult;
import org.cohrelay.control.RoundSequencer;
import org.cohrelay.function.Aggregate;
import org.cohrelay.radio.Order;
import org.cohrelay.radio.Term;
import org.cohrelay.telemetry.report.RoundReport;

/**
 * Feeds a recorded run to the control loop, call by call. Recorded symbols answer the recorded orders, so the loop is
 * always told what was really sent, and wherever it would have asked for something else is listed. Not thread-safe.
 */
public final class RunReplay implements AutoCloseable {
    /** Epochs and seeds only count calls, so one mismatch would show in them for ever after. */
    private static final List<String> COUNTERS = List.of("epoch", "probe_seed");

    private final RunReader reader;
    private final RoundSequencer sequencer;
    private final Map<String, ReplayMismatch> mismatches = new LinkedHashMap<>();

    /** A round as it is computed now, and how it differs from the recording, in the order of events. */
    public record Replayed(RoundReport report, List<ReplayMismatch> mismatches) {}

    /** {@code run}: see {@link RunFolders#find}. {@code notes} is told if the recording was cut off. */
    public RunReplay(Path run, Consumer<String> notes) {
        reader = new RunReader(run, notes);
        sequencer = new RoundSequencer(reader.settings());
    }

    /** Empty after the last whole round. */
    public Optional<Replayed> next() {
        return reader.next().map(this::replay);
    }

    @Override
    public void close() {
        reader.close();
    }

    private Replayed replay(RecordedRound round) {
        mismatches.clear();
        if (reader.iqAltered()) {
            mismatch("the IQ on disk is not what was recorded");
        }
        sequencer.begin(round.number(), round.stations());
        for (RadioCall call : round.calls()) {
            if (call instanceof RadioCall.Push push) {
                feed(push);
            } else {
                feed((RadioCall.Exchange) call);
            }
        }
        sequencer.next().ifPresent(this::notRecorded);
        RoundResult result = sequencer.finish(round.inhibited());
        compare("the result's", round.result(), ResultJson.write(result));
        return new Replayed(new RoundReport(result, round.truth()), List.copyOf(mismatches.values()));
    }

    private void feed(RadioCall.Push push) {
        Optional<RadioRequest> wanted = sequencer.next();
        if (!(wanted.orElse(null) instanceof RadioRequest.Push)) {
            wanted.filter(RunReplay::isSounding)
                    .ifPresentOrElse(this::notRecorded, () -> mismatch("a recorded allocation would not be made"));
        }
        Set<String> confirmed = new HashSet<>(push.factors().keySet());
        push.unconfirmed().forEach(confirmed::remove);
        sequencer.bestPlan().ifPresent(own -> {
            boolean same = compare(
                    "in the allocation,",
                    JournalJson.object(push.factors(), OrderJson::write),
                    JournalJson.object(own.factors(), OrderJson::write));
            sequencer.pushed(same ? own : RecordedPlan.of(push.factors(), own, sequencer.network()), confirmed);
        });
    }

    private void feed(RadioCall.Exchange exchange) {
        Order recorded = exchange.order();
        Optional<RadioRequest> wanted = sequencer.next();
        if (wanted.orElse(null) instanceof RadioRequest.Exchange asked
                && asked.order().getClass() == recorded.getClass()) {
            compare(
                    recorded instanceof Order.Sounding ? "in a sounding," : "in an aggregation,",
                    OrderJson.write(recorded).remove(COUNTERS),
                    OrderJson.write(asked.order()).remove(COUNTERS));
        } else if (recorded instanceof Order.Aggregation && wanted.isPresent()) {
            notRecorded(wanted.get());
        } else {
            mismatch("a recorded " + OrderJson.kind(recorded) + " would not be asked for");
        }
        if (recorded instanceof Order.Aggregation aggregation && !carriesTheFunctions(aggregation)) {
            mismatch("a recorded aggregation does not carry the run's functions");
        } else {
            sequencer.exchanged(recorded, exchange.reports());
        }
    }

    private boolean carriesTheFunctions(Order.Aggregation order) {
        return kinds(order.encoding().terms().stream())
                .equals(kinds(reader.settings().functions().stream()
                        .map(Aggregate::term)
                        .distinct()));
    }

    /** The terms without their centre and reach, which change from one exchange to the next. */
    private static List<?> kinds(Stream<Term> terms) {
        return terms.map(term -> term instanceof Term.Moments moments ? moments.transform() : term)
                .toList();
    }

    private static boolean isSounding(RadioRequest request) {
        return request instanceof RadioRequest.Exchange exchange && exchange.order() instanceof Order.Sounding;
    }

    private void notRecorded(RadioRequest request) {
        mismatch(
                request instanceof RadioRequest.Exchange exchange
                        ? "one more " + OrderJson.kind(exchange.order()) + " is asked for than was recorded"
                        : "an allocation is made that was not recorded");
    }

    /** Tells whether the two agree but for rounding. */
    private boolean compare(String subject, JsonNode recorded, JsonNode now) {
        Optional<ReplayMismatch> found = ReplayMismatch.between(subject, recorded, now);
        found.ifPresent(
                mismatch -> mismatches.merge(subject, mismatch, (first, next) -> first.slight() ? next : first));
        return found.map(ReplayMismatch::slight).orElse(true);
    }

    private void mismatch(String clause) {
        mismatches.putIfAbsent(clause, new ReplayMismatch(clause, false));
    }
}
