package org.cohrelay.phy.waveform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cohrelay.dsp.Fft;
import org.cohrelay.radio.Order;
import org.cohrelay.radio.Term;

/**
 * Spreads each histogram's components by a discrete Hartley transform. A node's reading is in one bin, so unspread it
 * would send in one symbol of many, and waste the power that it may use in the rest. Spread over n components, each count
 * has n/2 times less noise.
 */
public final class BinSpreading {
    /** Two bins would gain nothing. */
    private static final int MIN_BINS = 3;

    /** A reading less the offsets has up to twice unit power. */
    private static final double SCALE = Math.sqrt(0.5);

    private final List<Block> blocks = new ArrayList<>();

    private record Block(int from, int count) {}

    /** In version 1 of the air format nothing is spread. */
    public BinSpreading(Order.Aggregation order) {
        int from = 0;
        for (Term term : order.encoding().terms()) {
            if (order.frame().format().version() > 1 && term instanceof Term.Bins bins && bins.count() >= MIN_BINS) {
                blocks.add(new Block(from, bins.count()));
            }
            from += term.componentCount();
        }
    }

    public double[] spread(double[] components) {
        double[] spread = components.clone();
        blocks.forEach(block -> transform(components, spread, block, SCALE));
        return spread;
    }

    /** The inverse of {@link #spread}. */
    public double[] despread(double[] spread) {
        double[] components = spread.clone();
        blocks.forEach(block -> transform(spread, components, block, 1 / (SCALE * block.count())));
        return components;
    }

    /** The variances of the despread components, from those of independent errors in the spread ones. */
    public double[] despreadVariances(double[] variances) {
        double[] result = variances.clone();
        for (Block block : blocks) {
            int to = block.from() + block.count();
            double sum = Arrays.stream(variances, block.from(), to).sum();
            Arrays.fill(result, block.from(), to, sum / Math.pow(SCALE * block.count(), 2));
        }
        return result;
    }

    private static void transform(double[] in, double[] out, Block block, double scale) {
        double[] values = Arrays.copyOfRange(in, block.from(), block.from() + block.count());
        Fft.hartley(values);
        for (int i = 0; i < values.length; i++) {
            out[block.from() + i] = scale * values[i];
        }
    }
}
