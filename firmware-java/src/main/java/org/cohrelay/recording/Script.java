package org.cohrelay.recording;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.cohrelay.radio.Order;

/** The calls of one recorded round, matched in order with those that today's controller makes. */
final class Script {
    private final Deque<Call> left;
    private final Consumer<Departure> departures;
    private Optional<Call.Exchange> lastAggregation = Optional.empty();

    Script(List<Call> calls, Consumer<Departure> departures) {
        this.left = new ArrayDeque<>(calls);
        this.departures = departures;
    }

    /** Whether the very next call is a sounding of any of these stations. */
    boolean soundsNext(Collection<String> ids) {
        return left.peek() instanceof Call.Exchange next
                && next.order() instanceof Order.Sounding sounding
                && !Collections.disjoint(sounding.pilots().keySet(), ids);
    }

    /** Moves on to a sounding of any of these stations, if one comes before the next aggregation. */
    Optional<Call.Exchange> seekSounding(Collection<String> ids) {
        for (Call call : left) {
            if (call instanceof Call.Exchange exchange) {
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
    Optional<Call.Exchange> seekAggregation() {
        for (Call call : left) {
            if (call instanceof Call.Exchange exchange && exchange.order() instanceof Order.Aggregation) {
                lastAggregation = Optional.of(skipTo(exchange));
                return lastAggregation;
            }
        }
        return lastAggregation;
    }

    /** Takes the very next call if it is a push. */
    Optional<Call.Push> takePush() {
        return left.peek() instanceof Call.Push ? Optional.of((Call.Push) left.remove()) : Optional.empty();
    }

    /** Takes an exchange that was sought; false if it has been taken before. */
    boolean take(Call.Exchange exchange) {
        return exchange.equals(left.peek()) && left.poll() != null;
    }

    void finish() {
        while (!left.isEmpty()) {
            skip();
        }
    }

    private Call.Exchange skipTo(Call.Exchange exchange) {
        while (!exchange.equals(left.peek())) {
            skip();
        }
        return exchange;
    }

    private void skip() {
        departures.accept(new Departure(
                left.remove() instanceof Call.Exchange exchange
                        ? "the recorded " + OrderJson.kind(exchange.order()) + " is not asked for"
                        : "the recorded allocation is not made",
                false));
    }
}
