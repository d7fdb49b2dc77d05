package org.cohrelay.radio;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** What the stations are to do in one exchange. */
public sealed interface Order {
    /** The round that the exchange belongs to, from 1. A round may take several exchanges. */
    long round();

    FrameConfig frame();

    /**
     * Channel sounding: the listed nodes lock to both beacons, and they and the relay send pilots. Others stay idle.
     */
    record Sounding(long round, FrameConfig frame, Map<String, PilotOrder> pilots) implements Order {
        public Sounding {
            pilots = Collections.unmodifiableMap(new LinkedHashMap<>(pilots));
        }
    }

    /**
     * Nodes send their readings and probes, and the relay forwards, with the factors of the named epoch. A node uses
     * one reading for all the aggregations of a round.
     */
    record Aggregation(long round, FrameConfig frame, int epoch, int probeSeed, Encoding encoding) implements Order {}
}
