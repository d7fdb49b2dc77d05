package org.cohrelay.io.recording;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.cohrelay.radio.Order;

/** The calls of one recorded round, matched in order with those that today's controller makes. */
final class RecordedCalls {
    private final Deque<RadioCall> left;
    private final Consumer<ReplayMismatch> departures;
    private Optional<RadioCall.Exchange> lastAggregation = Optional.empty();

    RecordedCalls(List<RadioCall> calls, Consumer<ReplayMismatch> departures) {
        this.left = new ArrayDeque<>(calls);
        this.departures = departures;
    }

    /** Whether the very next call is a sounding of any of these stations. */
    boolean soundsNext(Collection<String> ids) {
        return left.peek() instanceof RadioCall.Exchange next
                && next.order() instanceof Order.Sounding sounding
                && !Collections.disjoint(sounding.pilots().keySet(), ids);
    }

    /** Moves on to a sounding of any of these stations, if one comes before the next aggregation. */
    Optional<RadioCall.Exchange> seekSounding(Collection<String> ids) {
        for (RadioCall call : left) {
            if (call instanceof RadioCall.Exchange exchange) {
                if (!(exchange.order() instanceof Order.Sounding sounding)) {
                    break;
                }
                if (!Collections.disjoint(sounding.pilots().keySet(), ids)) {
                    return Optional.of(skipTo(exchange));
                }
            }
        }
        return Optional.empty();
    }

    /** Moves on to the next aggregation. With none left the last one stands in, so that the round keeps its values. */
    Optional<RadioCall.Exchange> seekAggregation() {
        for (RadioCall call : left) {
            if (call instanceof RadioCall.Exchange exchange && exchange.order() instanceof Order.Aggregation) {
                lastAggregation = Optional.of(skipTo(exchange));
                return lastAggregation;
            }
        }
        return lastAggregation;
    }

    /** Takes the very next call if it is a push. */
    Optional<RadioCall.Push> takePush() {
        return left.peek() instanceof RadioCall.Push ? Optional.of((RadioCall.Push) left.remove()) : Optional.empty();
    }

    /** Takes an exchange that was sought; false if it has been taken before. */
    boolean take(RadioCall.Exchange exchange) {
        return exchange.equals(left.peek()) && left.poll() != null;
    }

    void finish() {
        while (!left.isEmpty()) {
            skip();
        }
    }

    private RadioCall.Exchange skipTo(RadioCall.Exchange exchange) {
        while (!exchange.equals(left.peek())) {
            skip();
        }
        return exchange;
    }

    private void skip() {
        departures.accept(new ReplayMismatch(
                left.remove() instanceof RadioCall.Exchange exchange
                        ? "the recorded " + OrderJson.kind(exchange.order()) + " is not asked for"
                        : "the recorded allocation is not made",
                false));
    }
}
