package org.cohrelay.radio;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What one station says after an exchange. */
public sealed interface Report {
    LegReport on(Leg leg);

    /** The slot that the station received, if it reports one. */
    default Optional<Reception> heard() {
        if (this instanceof Relay relay) {
            return Optional.ofNullable(relay.reception());
        }
        return this instanceof Sink sink ? Optional.ofNullable(sink.reception()) : Optional.empty();
    }

    /**
     * A node's report.
     *
     * @param hasReading false in a sounding, and for a node that had nothing to report and so sent probes alone
     * @param overshoots see {@link Encoding#overshoots}; empty without a reading
     */
    record Node(LegReport relayLeg, LegReport sinkLeg, boolean hasReading, List<Integer> overshoots) implements Report {
        public Node {
            overshoots = List.copyOf(overshoots);
        }

        @Override
        public LegReport on(Leg leg) {
            return leg == Leg.RELAY ? relayLeg : sinkLeg;
        }
    }

    /**
     * The relay's report.
     *
     * @param reception slot 1 of a sounding. In an aggregation the relay forwards that slot instead
     * @param forwardScale below 1 when the relay had to turn its amplitude down to stay within its power limit
     */
    record Relay(
            LegReport relayLeg, LegReport sinkLeg, @Nullable Reception reception, float forwardScale)
            implements Report {
        @Override
        public LegReport on(Leg leg) {
            return leg == Leg.RELAY ? relayLeg : sinkLeg;
        }
    }

    /** {@code reception}: slot 2, unless the stream failed. */
    record Sink(LegReport sinkLeg, @Nullable Reception reception) implements Report {
        @Override
        public LegReport on(Leg leg) {
            return leg == Leg.SINK ? sinkLeg : LegReport.SKIPPED;
        }
    }
}
