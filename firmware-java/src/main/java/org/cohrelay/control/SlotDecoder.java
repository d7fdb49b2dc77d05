package org.cohrelay.control;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.cohrelay.base.Complex;
import org.cohrelay.dsp.Samples;
import org.cohrelay.function.SlotSums;
import org.cohrelay.phy.waveform.SlotLayout;
import org.cohrelay.radio.ReceivedSlot;

/** The sink's symbols from one aggregation, judged by their probes, with the stretches that interference hit blanked. */
final class SlotDecoder {
    /** Windows of probes, each with the multiple of the plausible error that noise exceeds about once in 100,000. */
    private static final int[] WINDOWS = {1, 3, 9};

    private static final double[] WINDOW_LIMITS = {14, 5.7, 3.1};

    /** Blanking is for bursts. An error that is high all through the slot must stay in the measured MSE. */
    private static final double LEAST_CONTRAST = 4;

    private static final int FEWEST_PROBES = SlotLayout.PROBES / 4;

    private final SlotLayout layout;
    private final Samples symbols;
    private final double[] errors = new double[SlotLayout.PROBES];
    private final BitSet blanked = new BitSet();

    SlotDecoder(SlotLayout layout, ReceivedSlot reception, EffectiveAllocation delivery, ErrorBudget budget) {
        this.layout = layout;
        symbols = reception.symbols().toSamples().scale(delivery.plan().sinkWeight());
        for (int probe = 0; probe < errors.length; probe++) {
            int position = probe * layout.probeSpacing();
            Complex error = symbols.get(position);
            for (int node : delivery.heard().keySet()) {
                error = error.minus(layout.probe(AllocationPlan.probeKey(node), position));
            }
            errors[probe] = error.power();
        }
        blankBursts(budget.plausible());
    }

    int cleanProbes() {
        return errors.length - blanked.cardinality();
    }

    double blankedShare() {
        return (double) blanked.cardinality() / errors.length;
    }

    double measuredMse() {
        return meanError(false);
    }

    SlotSums sums(EffectiveAllocation delivery, ErrorBudget budget) {
        double[] totals = new double[layout.componentCount()];
        int[] copies = new int[totals.length];
        for (int position : cleanData()) {
            int component = layout.componentAt(position);
            // Components are real, so a small error of phase leaves them almost whole.
            totals[component] += symbols.get(position)
                    .times(layout.scrambling(position).conjugate())
                    .re();
            copies[component]++;
        }
        Arrays.setAll(totals, component -> totals[component] / copies[component]);
        double excess = Math.max(0, measuredMse() - budget.predicted());
        double[] noise = new double[totals.length];
        Arrays.setAll(noise, component -> (budget.noise() + budget.alignment() + excess) / (2 * copies[component]));
        double[] weights = delivery.withReading().stream()
                .mapToDouble(node -> delivery.weight(node).re())
                .toArray();
        boolean spoiled = measuredMse() > budget.limit(cleanProbes());
        return new SlotSums(totals, noise, weights, budget.alignment() + (spoiled ? excess : 0));
    }

    private void blankBursts(double plausible) {
        for (int w = 0; w < WINDOWS.length; w++) {
            BitSet known = (BitSet) blanked.clone();
            for (int from = 0; from + WINDOWS[w] <= errors.length; from++) {
                int to = from + WINDOWS[w];
                double sum = 0;
                for (int probe = from; probe < to; probe++) {
                    sum += known.get(probe) ? 0 : errors[probe];
                }
                if (sum > WINDOWS[w] * WINDOW_LIMITS[w] * plausible) {
                    // The receive filter spreads a burst's edges over the next probe or so.
                    blanked.set(Math.max(0, from - 1), Math.min(errors.length, to + 1));
                }
            }
        }
        if (!blanked.isEmpty()
                && (cleanProbes() < FEWEST_PROBES
                        || meanError(true) < LEAST_CONTRAST * meanError(false)
                        || Arrays.stream(cleanData())
                                        .map(layout::componentAt)
                                        .distinct()
                                        .count()
                                < layout.componentCount())) {
            blanked.clear();
        }
    }

    private double meanError(boolean ofBlanked) {
        return IntStream.range(0, errors.length)
                .filter(probe -> blanked.get(probe) == ofBlanked)
                .mapToDouble(probe -> errors[probe])
                .average()
                .orElseThrow();
    }

    /** The positions of the data symbols that lie between two clean probes. */
    private int[] cleanData() {
        int spacing = layout.probeSpacing();
        return IntStream.range(0, layout.length())
                .filter(position -> position % spacing != 0
                        && !blanked.get(position / spacing)
                        && !blanked.get(position / spacing + 1))
                .toArray();
    }
}
