package org.cohrelay.phy.waveform;

import org.cohrelay.base.Complex;
import org.cohrelay.dsp.Samples;

/** The sounding sequence: cyclic shifts of one Zadoff-Chu sequence, which are orthogonal to each other. */
public final class Pilots {
    public static final int LENGTH = 512;

    private static final Samples SEQUENCE = Samples.zeros(LENGTH);

    static {
        for (int n = 0; n < LENGTH; n++) {
            SEQUENCE.set(n, Complex.polar(1, -Math.PI * n * n / LENGTH));
        }
    }

    private Pilots() {}

    /** The sequence, of unit amplitude, cyclically delayed by {@code shift} symbols. */
    public static Samples shifted(int shift) {
        Samples symbols = Samples.zeros(LENGTH);
        for (int n = 0; n < LENGTH; n++) {
            symbols.set(n, SEQUENCE.get(Math.floorMod(n - shift, LENGTH)));
        }
        return symbols;
    }
}
