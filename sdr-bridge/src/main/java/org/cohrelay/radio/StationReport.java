package org.cohrelay.radio;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One station's report after an exchange. */
public sealed interface StationReport {
    HopReport on(Hop hop);

    /** The slot that the station received, if it reports one. */
    default Optional<ReceivedSlot> heard() {
        if (this instanceof Relay relay) {
            return Optional.ofNullable(relay.reception());
        }
        return this instanceof Sink sink ? Optional.ofNullable(sink.reception()) : Optional.empty();
    }

    /**
     * A node's report.
     *
     * @param hasReading false in a sounding, and for a node that had no reading and so sent probes alone
     * @param overshoots see {@link Encoding#overshoots}; empty without a reading
     */
    record Node(HopReport relayHop, HopReport sinkHop, boolean hasReading, List<Integer> overshoots)
            implements StationReport {
        public Node {
            overshoots = List.copyOf(overshoots);
        }

        @Override
        public HopReport on(Hop hop) {
            return hop == Hop.RELAY ? relayHop : sinkHop;
        }
    }

    /**
     * The relay's report.
     *
     * @param reception slot 1 of a sounding. In an aggregation the relay forwards that slot instead
     * @param forwardScale below 1 when the relay had to scale its amplitude down to stay within its power limit
     */
    record Relay(
            HopReport relayHop, HopReport sinkHop, @Nullable ReceivedSlot reception, float forwardScale)
            implements StationReport {
        @Override
        public HopReport on(Hop hop) {
            return hop == Hop.RELAY ? relayHop : sinkHop;
        }
    }

    /** {@code reception}: slot 2, unless the stream failed. */
    record Sink(HopReport sinkHop, @Nullable ReceivedSlot reception) implements StationReport {
        @Override
        public HopReport on(Hop hop) {
            return hop == Hop.SINK ? sinkHop : HopReport.SKIPPED;
        }
    }
}
