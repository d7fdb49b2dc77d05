package org.cohrelay.recording;

import java.util.List;
import java.util.Map;
import org.cohrelay.radio.Factors;
import org.cohrelay.radio.Order;
import org.cohrelay.radio.Report;

/** One call to a radio, with its answer. */
sealed interface Call {
    /** {@code unconfirmed}: the stations that were given factors and did not confirm them. */
    record Push(int epoch, Map<String, Factors> factors, List<String> unconfirmed) implements Call {}

    record Exchange(Order order, Map<String, Report> reports) implements Call {}
}
