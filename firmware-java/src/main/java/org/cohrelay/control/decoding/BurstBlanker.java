package org.cohrelay.control.decoding;

import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import org.cohrelay.dsp.Quantiles;

/** Finds the stretches of a slot that bursts of interference hit, from each symbol's error. */
final class BurstBlanker {
    /** Lengths of windows, each with the multiple of the usual error that noise exceeds about once in 100,000. */
    private static final int[] WINDOWS = {1, 3, 9, 24};

    private static final double[] WINDOW_LIMITS = {16, 6.5, 3.6, 2.5};

    /** The receive filter spreads a burst's edges over this many symbols. */
    private static final int MARGIN = 2;

    /** The lower quartile of an exponential variable, over its mean. */
    private static final double LOWER_QUARTILE = 0.288;

    private final double[] ratios;

    BurstBlanker(int slotLength) {
        ratios = new double[slotLength];
    }

    /**
     * Adds the squared errors of one kind of symbol. They are judged against the expected error, or against their own
     * quieter part if that is more: an error that is high all through the slot is no burst, and must not be hidden.
     */
    void add(double[] errors, IntUnaryOperator position, double expected) {
        double usual = Math.max(expected, Quantiles.of(errors, 0.25) / LOWER_QUARTILE);
        for (int i = 0; usual > 0 && i < errors.length; i++) {
            ratios[position.applyAsInt(i)] = errors[i] / usual;
        }
    }

    /** The positions to leave out. */
    BitSet bursts() {
        BitSet blanked = new BitSet();
        for (int w = 0; w < WINDOWS.length; w++) {
            BitSet known = (BitSet) blanked.clone();
            for (int from = 0; from + WINDOWS[w] <= ratios.length; from++) {
                int to = from + WINDOWS[w];
                double sum = 0;
                for (int position = from; position < to; position++) {
                    sum += known.get(position) ? 0 : ratios[position];
                }
                if (sum > WINDOWS[w] * WINDOW_LIMITS[w]) {
                    blanked.set(Math.max(0, from - MARGIN), Math.min(ratios.length, to + MARGIN));
                }
            }
        }
        return blanked;
    }
}
