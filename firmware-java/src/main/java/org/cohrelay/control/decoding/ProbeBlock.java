package org.cohrelay.control.decoding;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cohrelay.base.Complex;
import org.cohrelay.dsp.Samples;
import org.cohrelay.phy.waveform.SlotLayout;

/**
 * The probes of one slot, less any that were blanked.
 *
 * @param numbers of the probes, as the slot's layout counts them
 * @param sent what each node sent in them, in the order of the forecast's nodes
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared, and the arrays are not shared.
record ProbeBlock(int[] numbers, Complex[] received, Complex[][] sent) {
    /** Even a common phase that is well predicted is allowed this variance, in rad², so that the probes can overrule it. */
    private static final double MIN_SINK_PHASE_VARIANCE = 0.1;

    private static final double MIN_RELAYED_PHASE_VARIANCE = 0.01;
    private static final int ITERATIONS = 4;

    static ProbeBlock of(SlotLayout layout, Samples symbols, WeightForecast forecast, BitSet blanked) {
        int[] numbers = IntStream.range(0, layout.probeCount())
                .filter(probe -> !blanked.get(layout.probePosition(probe)))
                .toArray();
        return new ProbeBlock(
                numbers,
                Arrays.stream(numbers)
                        .mapToObj(probe -> symbols.get(layout.probePosition(probe)))
                        .toArray(Complex[]::new),
                forecast.nodes().stream()
                        .map(node -> Arrays.stream(numbers)
                                .mapToObj(probe -> layout.probe(node.probeKey(), probe))
                                .toArray(Complex[]::new))
                        .toArray(Complex[][]::new));
    }

    int size() {
        return numbers.length;
    }

    /** What the probes add up to when each node has the given weight. */
    Complex[] sum(IntFunction<Complex> weightOfNode) {
        Complex[] sum = new Complex[size()];
        Arrays.fill(sum, Complex.ZERO);
        for (int node = 0; node < sent.length; node++) {
            Complex weight = weightOfNode.apply(node);
            for (int i = 0; !weight.isZero() && i < sum.length; i++) {
                sum[i] = sum[i].plus(sent[node][i].times(weight));
            }
        }
        return sum;
    }

    /** The received probes, turned by an angle, less what they would be with the given weights. */
    Complex[] residual(double radians, IntFunction<Complex> weightOfNode) {
        Complex turn = Complex.polar(1, radians);
        Complex[] residual = sum(weightOfNode);
        Arrays.setAll(residual, i -> received[i].times(turn).minus(residual[i]));
        return residual;
    }

    /**
     * Turns the forecast by the two common phases that the probes show. A receiver's oscillator turns all its senders
     * alike, so there is one such phase for the direct paths and one for the relayed.
     */
    WeightForecast withCommonPhases(WeightForecast forecast) {
        Complex[] direct = sum(node -> forecast.nodes().get(node).direct().mean());
        Complex[] relayed = sum(node -> forecast.nodes().get(node).relayed().mean());
        double error = forecast.noise() + forecast.distortion() + forecast.weightVariance() + Double.MIN_NORMAL;
        Complex directMatch = correlation(direct, received);
        Complex relayedMatch = correlation(relayed, received);
        Complex overlap = correlation(direct, relayed);
        // The most probable angles, with von Mises priors, each in turn given the other.
        double ofSink = error / 2 / Math.max(MIN_SINK_PHASE_VARIANCE, forecast.sinkPhaseVariance());
        double ofRelay = error / 2 / Math.max(MIN_RELAYED_PHASE_VARIANCE, forecast.relayedPhaseVariance());
        double directRadians = directMatch.plus(relayedMatch).phase();
        double relayedRadians = directRadians;
        for (int i = 0; i < ITERATIONS; i++) {
            relayedRadians = relayedMatch
                    .plus(Complex.polar(1, directRadians)
                            .times(Complex.real(ofRelay).minus(overlap.conjugate())))
                    .phase();
            directRadians = directMatch
                    .plus(Complex.real(ofSink))
                    .plus(Complex.polar(1, relayedRadians)
                            .times(Complex.real(ofRelay).minus(overlap)))
                    .phase();
        }
        return forecast.turned(directRadians, relayedRadians);
    }

    private static Complex correlation(Complex[] known, Complex[] other) {
        Complex sum = Complex.ZERO;
        for (int i = 0; i < known.length; i++) {
            sum = sum.plus(known[i].conjugate().times(other[i]));
        }
        return sum;
    }
}
