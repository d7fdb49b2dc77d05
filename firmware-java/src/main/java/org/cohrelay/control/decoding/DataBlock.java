package org.cohrelay.control.decoding;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.cohrelay.base.Complex;
import org.cohrelay.dsp.Quantiles;
import org.cohrelay.dsp.Samples;
import org.cohrelay.phy.waveform.SlotLayout;

/** The data symbols of one slot, descrambled and turned so that the components lie on the real axis. */
final class DataBlock {
    /** With fewer copies than this, a component's median is no guide to which of them are wrong. */
    private static final int MIN_COPIES_FOR_MEDIAN = 7;

    /** With fewer degrees of freedom than this in the copies' scatter, the predicted noise makes up the rest. */
    private static final int MIN_DEGREES_OF_FREEDOM = 24;

    private final SlotLayout layout;
    private final Complex[] symbols;
    private final int[] clean;
    private final int[] copies;
    private final double[] means;

    DataBlock(SlotLayout layout, Samples slot, double radians, BitSet blanked) {
        this.layout = layout;
        Complex turn = Complex.polar(1, radians);
        symbols = new Complex[layout.dataCount()];
        Arrays.setAll(
                symbols,
                i -> slot.get(layout.dataPosition(i))
                        .times(layout.scrambling(i).conjugate())
                        .times(turn));
        clean = IntStream.range(0, symbols.length)
                .filter(i -> !blanked.get(layout.dataPosition(i)))
                .toArray();
        copies = new int[layout.componentCount()];
        means = new double[copies.length];
        for (int i : clean) {
            means[layout.componentOf(i)] += symbols[i].re();
            copies[layout.componentOf(i)]++;
        }
        Arrays.setAll(means, component -> means[component] / copies[component]);
    }

    boolean hasEveryComponent() {
        return Arrays.stream(copies).allMatch(count -> count > 0);
    }

    /** Each component's mean over its copies. */
    double[] means() {
        return means.clone();
    }

    /** The variance of each mean, for the given noise in the real part of one symbol. */
    double[] variances(double noise) {
        return Arrays.stream(copies).mapToDouble(count -> noise / count).toArray();
    }

    /** The noise in the real part of one symbol, from the scatter among each component's copies, whatever causes it. */
    double noise(double predicted) {
        double squares = Arrays.stream(clean)
                .mapToDouble(i -> Math.pow(symbols[i].re() - means[layout.componentOf(i)], 2))
                .sum();
        int freedom = clean.length - copies.length;
        int madeUp = Math.max(0, MIN_DEGREES_OF_FREEDOM - freedom);
        return (squares + madeUp * predicted) / (freedom + madeUp);
    }

    /** Each symbol's squared error, in a way that a burst on fewer than half the copies does not move. */
    double[] errors() {
        int count = copies.length;
        double[] errors = new double[symbols.length];
        for (int component = 0; component < count; component++) {
            int[] own = IntStream.iterate(component, i -> i < symbols.length, i -> i + count)
                    .toArray();
            Complex median = new Complex(
                    Quantiles.median(
                            Arrays.stream(own).mapToDouble(i -> symbols[i].re()).toArray()),
                    Quantiles.median(
                            Arrays.stream(own).mapToDouble(i -> symbols[i].im()).toArray()));
            for (int i : own) {
                errors[i] = own.length >= MIN_COPIES_FOR_MEDIAN
                        ? symbols[i].minus(median).power()
                        : Math.pow(symbols[i].im(), 2);
            }
        }
        return errors;
    }
}
