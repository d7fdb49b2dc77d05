package org.cohrelay.station;

import org.cohrelay.dsp.Samples;
import org.cohrelay.radio.Factors;
import org.jspecify.annotations.Nullable;

/**
 * What a station will send once it has found a beacon.
 *
 * @param symbols in √mW
 * @param advance how many samples early to send
 */
record Answer(Samples symbols, double advance) {
    /** Null for a factor of zero. Leaves the given symbols as they are. */
    static @Nullable Answer of(Samples symbols, Factors.Factor factor) {
        return factor.value().isZero()
                ? null
                : new Answer(symbols.slice(0, symbols.length()).scale(factor.value()), factor.advance());
    }
}
