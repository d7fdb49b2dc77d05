package org.cohrelay.station;

import org.cohrelay.dsp.Samples;
import org.cohrelay.radio.ScalingFactors;
import org.jspecify.annotations.Nullable;

/**
 * What a station will send once it has found a beacon.
 *
 * @param symbols in √mW
 * @param advance how many samples early to send
 */
record PendingBurst(Samples symbols, double advance) {
    /** Null for a factor of zero. Leaves the given symbols as they are. */
    static @Nullable PendingBurst of(Samples symbols, ScalingFactors.Factor factor) {
        return factor.value().isZero()
                ? null
                : new PendingBurst(symbols.slice(0, symbols.length()).scale(factor.value()), factor.advance());
    }
}
