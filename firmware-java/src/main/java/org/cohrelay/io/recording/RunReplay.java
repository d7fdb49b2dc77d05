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
 * Feeds a recorded run to the control loop, call by call. Recorded symbols only make sense with the recorded orders, so
 * the loop is always given what was really sent. Wherever it would have sent something else is listed as a mismatch.
 * Not thread-safe.
 */
public final class RunReplay implements AutoCloseable {
    /**
     * Keys left out of the comparison. They only count calls, so after one mismatch they would differ in every round.
     */
    private static final List<String> COUNTERS = List.of("epoch", "probe_seed");

    private final RunReader reader;
    private final RoundSequencer sequencer;
    private final Map<String, ReplayMismatch> mismatches = new LinkedHashMap<>();

    /** A round as it is computed now, and how it differs from the recording, in the order of events. */
    public record Replayed(RoundReport report, List<ReplayMismatch> mismatches) {}

    /**
     * {@code run} comes from {@link RunFolders#find}. {@code notes} receives a message if the recording was cut off.
     */
    public RunReplay(Path run, Consumer<String> notes) {
        reader = new RunReader(run, notes);
        sequencer = new RoundSequencer(reader.settings());
    }

    /** Replays the next round. Empty after the last complete one. */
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
        sequencer.bestPlan().ifPresent(computed -> {
            boolean same = compare(
                    "in the allocation,",
                    JournalJson.object(push.factors(), OrderJson::write),
                    JournalJson.object(computed.factors(), OrderJson::write));
            sequencer.pushed(
                    same ? computed : RecordedPlan.of(push.factors(), computed, sequencer.network()), confirmed);
        });
    }

    private void feed(RadioCall.Exchange exchange) {
        Order recorded = exchange.order();
        Optional<RadioRequest> wanted = sequencer.next();
        if (wanted.orElse(null) instanceof RadioRequest.Exchange requested
                && requested.order().getClass() == recorded.getClass()) {
            compare(
                    recorded instanceof Order.Sounding ? "in a sounding," : "in an aggregation,",
                    OrderJson.write(recorded).remove(COUNTERS),
                    OrderJson.write(requested.order()).remove(COUNTERS));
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

    /** Notes any mismatch, and returns whether the two agree to within rounding. */
    private boolean compare(String subject, JsonNode recorded, JsonNode replayed) {
        Optional<ReplayMismatch> found = ReplayMismatch.between(subject, recorded, replayed);
        found.ifPresent(
                mismatch -> mismatches.merge(subject, mismatch, (first, next) -> first.roundingOnly() ? next : first));
        return found.map(ReplayMismatch::roundingOnly).orElse(true);
    }

    private void mismatch(String description) {
        mismatches.putIfAbsent(description, new ReplayMismatch(description, false));
    }
}
