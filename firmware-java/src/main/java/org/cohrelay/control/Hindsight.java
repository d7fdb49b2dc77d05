package org.cohrelay.control;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cohrelay.radio.Order;
import org.cohrelay.radio.ScalingFactors;
import org.cohrelay.radio.StationInfo;

/**
 * What was really sent, where that is not up to the controller. Recorded symbols answer the recorded orders, so a
 * controller that would now ask for something else must still read them by those. Each default says "as you asked".
 */
public interface Hindsight {
    /** For a live radio, which does as it is told. */
    Hindsight NONE = new Hindsight() {};

    /** Asked when the controller sees no need to sound these stations: true if a sounding of them comes next anyway. */
    default boolean soundedAnyway(List<StationInfo> senders) {
        return false;
    }

    /** The order that the next exchange will answer. It has a pilot for every station that the asked one has. */
    default Order.Sounding asSent(Order.Sounding asked) {
        return asked;
    }

    /** The order that the next exchange will answer. Its terms are of the same kinds and sizes as the asked ones. */
    default Order.Aggregation asSent(Order.Aggregation asked) {
        return asked;
    }

    /** The factors that the stations held for an order from {@link #asSent}, if they are not those pushed last. */
    default Optional<Map<String, ScalingFactors>> otherFactors(Order.Aggregation sent) {
        return Optional.empty();
    }
}
