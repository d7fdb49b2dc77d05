package org.cohrelay.station;

import java.util.function.Function;
import java.util.function.Supplier;
import org.cohrelay.dsp.Samples;
import org.cohrelay.radio.StationReport;

/** Where a station stands in an exchange. Stations never block, so one thread can step a whole simulated testbed. */
sealed interface ExchangeStep {
    record Listen(
            long from, int count, double gainDb, Function<Samples, ExchangeStep> heard, Supplier<ExchangeStep> failed)
            implements ExchangeStep {}

    record Done(StationReport report) implements ExchangeStep {}
}
