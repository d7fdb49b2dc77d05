package org.cohrelay.control.decoding;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.cohrelay.base.Complex;
import org.cohrelay.dsp.Samples;
import org.cohrelay.function.SlotSums;
import org.cohrelay.phy.waveform.BinSpreading;
import org.cohrelay.phy.waveform.SlotLayout;
import org.cohrelay.radio.Order;

/**
 * Decodes the sink's symbols from one aggregation. It takes out the common phase, blanks bursts of interference,
 * averages each component's copies, and measures the two causes of error: the noise, from the scatter among the copies,
 * and the nodes' unequal weights, from the probes.
 */
public final class SlotDecoder {
    /** Blanking must leave this share of the probes, and a copy of every component, or it is not done. */
    private static final double MIN_CLEAN_PROBES = 0.25;

    /** The data's power beside the probes', and so the share of the probes' distortion that it has when sent apart. */
    private static final double DATA_POWER = 0.1;

    private final Order.Aggregation order;
    private final SlotLayout layout;
    private final Samples symbols;
    private final WeightForecast forecast;

    /**
     * A decoded slot.
     *
     * @param sums over the nodes that are counted
     * @param measuredMse the probes' mean squared error, with the common phase taken out
     * @param dataNoise the measured noise in one data symbol
     * @param predictedDataNoise what the forecast gives for it
     */
    public record Decoded(
            SlotSums sums, double measuredMse, double dataNoise, double predictedDataNoise, double blankedShare) {}

    /** The forecast and the slot, turned so that the nodes' total weight is real. */
    private record Aligned(WeightForecast forecast, double radians, ProbeBlock probes, DataBlock data) {
        Complex[] probeErrors() {
            return probes.residual(radians, node -> forecast.nodes().get(node).mean());
        }
    }

    /** {@code symbols}: the slot times the sink's weight, so that a node of weight 1 arrives as it was sent. */
    public SlotDecoder(Order.Aggregation order, Samples symbols, WeightForecast forecast) {
        this.order = order;
        this.layout = SlotLayout.of(order);
        this.symbols = symbols;
        this.forecast = forecast;
    }

    /** Empty if the symbols are not numbers that can be computed with. */
    public Optional<Decoded> decode() {
        Aligned whole = align(new BitSet());
        BitSet bursts = findBursts(whole);
        Aligned clean = bursts.isEmpty() ? whole : align(bursts);
        boolean enoughLeft = clean.probes().size() >= MIN_CLEAN_PROBES * layout.probeCount()
                && clean.data().hasEveryComponent();
        return enoughLeft ? decode(clean, (double) bursts.cardinality() / layout.length()) : decode(whole, 0);
    }

    private Aligned align(BitSet blanked) {
        ProbeBlock probes = ProbeBlock.of(layout, symbols, forecast, blanked);
        WeightForecast turned = probes.withCommonPhases(forecast);
        double radians = -turned.totalWeight().phase();
        return new Aligned(
                turned.turned(radians, radians), radians, probes, new DataBlock(layout, symbols, radians, blanked));
    }

    private BitSet findBursts(Aligned whole) {
        BurstBlanker blanker = new BurstBlanker(layout.length());
        blanker.add(
                Arrays.stream(whole.probeErrors()).mapToDouble(Complex::power).toArray(),
                layout::probePosition,
                forecast.noise() + forecast.distortion() + forecast.weightVariance());
        blanker.add(whole.data().errors(), layout::dataPosition, predictedDataNoise());
        return blanker.bursts();
    }

    private Optional<Decoded> decode(Aligned slot, double blankedShare) {
        // The scatter is an estimate itself, and the receivers' own noise is a floor that is better known.
        double dataNoise = Math.max(0.9 * forecast.noise(), 2 * slot.data().noise(predictedDataNoise() / 2));
        double measuredMse = Arrays.stream(slot.probes().residual(slot.radians(), node -> Complex.ONE))
                .mapToDouble(Complex::power)
                .average()
                .orElseThrow();
        int highestKey = forecast.nodes().stream()
                .mapToInt(WeightForecast.Node::probeKey)
                .max()
                .orElse(0);
        BinSpreading spreading = new BinSpreading(order);
        return new WeightEstimator(
                        slot.forecast(),
                        slot.probes(),
                        slot.probeErrors(),
                        Math.max(forecast.noise() + forecast.distortion(), 0.8 * dataNoise),
                        layout.separatesProbes() && highestKey <= slot.probes().size())
                .estimate()
                .map(weights -> new Decoded(
                        new SlotSums(
                                spreading.despread(slot.data().means()),
                                spreading.despreadVariances(slot.data().variances(dataNoise / 2)),
                                weights.weights(),
                                weights.errorVariance(),
                                weights.sumVariance()),
                        measuredMse,
                        dataNoise,
                        predictedDataNoise(),
                        blankedShare));
    }

    private double predictedDataNoise() {
        return forecast.noise() + forecast.distortion() * (layout.separatesProbes() ? DATA_POWER : 1);
    }
}
