package org.cohrelay.link.protocol;

import java.util.List;
import java.util.Optional;
import org.cohrelay.radio.FrameConfig;
import org.cohrelay.radio.Order;
import org.cohrelay.radio.PilotOrder;
import org.cohrelay.radio.ScalingFactors;

/** What the controller sends. Each is safe to repeat. */
public sealed interface Request extends Message {
    /**
     * The handshake. With no station named, it is the heartbeat.
     *
     * @param inTurn false to have all that are named reply at once, which shows whether there are any
     * @param controller drawn anew whenever the controller starts
     */
    record Hello(boolean inTurn, int version, int controller, AddressSet asked) implements Request {}

    /** Factors for some of the line's stations. */
    record Load(int epoch, List<Share> shares) implements Request {
        public Load {
            shares = List.copyOf(shares);
        }
    }

    record Share(int address, ScalingFactors factors) {}

    /** Makes the stations that have a part ready for a sounding. */
    record Sound(long round, FrameConfig frame, List<Part> parts) implements Request {
        public Sound {
            parts = List.copyOf(parts);
        }
    }

    /** {@code pilots}: empty for the sink, and for a node that sits this sounding out. */
    record Part(int address, Optional<PilotOrder> pilots) {}

    /** Makes the stations named ready for an aggregation. */
    record Aggregate(Order.Aggregation order, AddressSet asked) implements Request {}

    /** Asks whether this transaction's factors, order or disarming arrived. */
    record Check(AddressSet asked) implements Request {}

    /** Starts the exchange that the stations are ready for. */
    record Go() implements Request {}

    /** Asks for reports. A station may keep its turn for {@code holdMs} while it finishes. */
    record Collect(int holdMs, AddressSet asked) implements Request {}

    /** Asks one station for some of the symbols that it heard. */
    record Fetch(int symbolsPerFrame, List<Span> spans) implements Request {
        public Fetch {
            spans = List.copyOf(spans);
            if (symbolsPerFrame < 1 || symbolsPerFrame > Protocol.MOST_SYMBOLS_PER_FRAME) {
                throw new IllegalArgumentException(symbolsPerFrame + " symbols in a frame");
            }
            for (int i = 1; i < spans.size(); i++) {
                if (spans.get(i).first() < spans.get(i - 1).end()) {
                    throw new IllegalArgumentException("spans overlap or are out of order");
                }
            }
        }
    }

    record Span(int first, int count) {
        public int end() {
            return first + count;
        }
    }

    record Disarm() implements Request {}
}
