package org.cohrelay.radio;

import org.cohrelay.base.Complex;

/**
 * One station's complex transmit scaling factors. A node's are b_k1 and b_k2, in √mW. The relay has only {@code
 * toSink}, which scales the symbols of its {@link ReceivedSlot} to √mW.
 *
 * @param probeKey from 1 to 65,535: selects the node's own probe symbols
 */
public record ScalingFactors(int probeKey, Factor toRelay, Factor toSink) {
    /** The complex factor of one hop, and its timing advance in samples. */
    public record Factor(float re, float im, float advance) {
        public static final Factor NONE = new Factor(0, 0, 0);

        public Factor {
            if (!Float.isFinite(re) || !Float.isFinite(im) || !Float.isFinite(advance)) {
                throw new IllegalArgumentException("a factor must be finite");
            }
        }

        /** Rounds towards zero, so that a factor at its power limit stays within it. */
        public static Factor of(Complex value, double advance) {
            Complex shrunk = value.times(1 - 0x1p-22);
            return new Factor((float) shrunk.re(), (float) shrunk.im(), (float) advance);
        }

        public Complex value() {
            return new Complex(re, im);
        }
    }

    public Factor on(Hop hop) {
        return hop == Hop.RELAY ? toRelay : toSink;
    }

    /** A node's mean power over both slots. */
    public double powerMw() {
        return toRelay.value().power() + toSink.value().power();
    }
}
