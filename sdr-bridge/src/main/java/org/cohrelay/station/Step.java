package org.cohrelay.station;

import java.util.function.Function;
import java.util.function.Supplier;
import org.cohrelay.dsp.Samples;
import org.cohrelay.radio.Report;

/** Where a station stands in an exchange. Stations never block, so one thread can step a whole simulated testbed. */
sealed interface Step {
    record Listen(long from, int count, double gainDb, Function<Samples, Step> heard, Supplier<Step> failed)
            implements Step {}

    record Done(Report report) implements Step {}
}
