package org.cohrelay.link.protocol;

import java.nio.ShortBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.cohrelay.radio.HopReport;
import org.cohrelay.radio.StationInfo;
import org.cohrelay.radio.StationReport;

/** What a station sends when it is asked. */
public sealed interface Reply extends Message {
    /** {@code follows}: it can take its turn from another station's reply. */
    record Identity(StationInfo info, boolean follows) implements Reply {
        public Identity {
            if (!fits(info.id()) || !(info.maxPowerMw() > 0)) {
                throw new IllegalArgumentException("an id or a power limit is out of range");
            }
        }

        public static boolean fits(String id) {
            return !id.isEmpty() && id.getBytes(StandardCharsets.UTF_8).length <= Protocol.LONGEST_ID_BYTES;
        }
    }

    /** All that can be read of the identity of a station that speaks another version. */
    record Foreign(int version) implements Reply {}

    /** The replies that have no payload. */
    enum Status implements Reply {
        /** To a check: it has what this transaction gave it. */
        DONE,
        /** To a check: nothing arrived. */
        NOTHING,
        /** To a check: the factors are above its power limit. */
        REFUSED,
        /** To a collect: the exchange is still running. */
        BUSY,
        /** To a collect: it took no part in the exchange. */
        MISSED,
        /** To either: it has restarted, and needs a new handshake. */
        STRANGER
    }

    /** A report, less any symbols, which are fetched afterwards. */
    sealed interface Summary extends Reply {}

    record NodeSummary(StationReport.Node report) implements Summary {}

    record RelaySummary(HopReport relayHop, HopReport sinkHop, float forwardScale, Optional<Slot> slot)
            implements Summary {
        public RelaySummary {
            if (!(forwardScale >= 0 && forwardScale <= 1)) {
                throw new IllegalArgumentException("a forward scale of " + forwardScale);
            }
        }
    }

    record SinkSummary(HopReport sinkHop, Optional<Slot> slot) implements Summary {}

    /** A reception, less its symbols. */
    record Slot(int symbolCount, float scale, float noisePower, boolean clipped) {
        public Slot {
            if (symbolCount > Protocol.MOST_SYMBOLS || !(scale >= 0) || !(noisePower >= 0)) {
                throw new IllegalArgumentException("a slot's length, scale or noise is out of range");
            }
        }
    }

    /** {@code iq}: interleaved; read it without moving its position. */
    record Symbols(int first, ShortBuffer iq) implements Reply {
        public int count() {
            return iq.remaining() / 2;
        }
    }
}
