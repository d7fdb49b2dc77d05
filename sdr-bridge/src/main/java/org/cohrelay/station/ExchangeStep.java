package org.cohrelay.station;

import java.util.function.Function;
import java.util.function.Supplier;
import org.cohrelay.dsp.Samples;
import org.cohrelay.radio.StationReport;

/**
 * The next step of a station's exchange: receive more samples, or report. Stations return steps and never block, so one
 * thread can run a whole simulated testbed.
 */
sealed interface ExchangeStep {
    record Receive(
            long from,
            int count,
            double gainDb,
            Function<Samples, ExchangeStep> onSamples,
            Supplier<ExchangeStep> onFault)
            implements ExchangeStep {}

    record Done(StationReport report) implements ExchangeStep {}
}
