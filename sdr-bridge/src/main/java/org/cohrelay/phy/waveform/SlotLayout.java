package org.cohrelay.phy.waveform;

import org.cohrelay.base.Complex;
import org.cohrelay.dsp.Samples;
import org.cohrelay.dsp.SplitMix;
import org.cohrelay.radio.Order;

/**
 * The symbols of an aggregation slot. Probes, which are known symbols, are spread evenly through it, so they show when
 * interference struck. Repeated copies of the components fill the rest, scrambled by a sequence common to all nodes. No
 * symbol is above unit power.
 */
public record SlotLayout(int componentCount, int seed) {
    public static final int PROBES = 64;

    private static final int MAX_LENGTH = 512;
    private static final int TARGET_COPIES = 16;
    private static final int SCRAMBLING_KEY = 0;

    public static SlotLayout of(Order.Aggregation order) {
        return new SlotLayout(order.encoding().componentCount(), order.probeSeed());
    }

    /** 128, 256 or 512 symbols. */
    public int length() {
        int length = 2 * PROBES;
        while (length < MAX_LENGTH && length - PROBES < TARGET_COPIES * componentCount) {
            length *= 2;
        }
        return length;
    }

    /** Probes lie at the multiples of this. */
    public int probeSpacing() {
        return length() / PROBES;
    }

    /** Which component the symbol at a position between probes carries. */
    public int componentAt(int position) {
        return (position - position / probeSpacing() - 1) % componentCount;
    }

    public Complex scrambling(int position) {
        return probe(SCRAMBLING_KEY, position);
    }

    /** A node's probe: QPSK, so zero-mean and of unit variance. */
    public Complex probe(int probeKey, int position) {
        long bits = SplitMix.at(Integer.toUnsignedLong(seed) << 16 | probeKey, position);
        double side = Math.sqrt(0.5);
        return new Complex((bits & 1) == 0 ? side : -side, (bits & 2) == 0 ? side : -side);
    }

    public Samples symbols(int probeKey, double[] components) {
        Samples symbols = Samples.zeros(length());
        int spacing = probeSpacing();
        for (int position = 0; position < symbols.length(); position++) {
            symbols.set(
                    position,
                    position % spacing == 0
                            ? probe(probeKey, position)
                            : scrambling(position).times(components[componentAt(position)]));
        }
        return symbols;
    }
}
