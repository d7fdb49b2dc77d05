package org.cohrelay.phy.waveform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.cohrelay.base.Complex;
import org.cohrelay.dsp.Resampler;
import org.cohrelay.dsp.Samples;
import org.cohrelay.radio.AirFormat;
import org.cohrelay.radio.Encoding;
import org.cohrelay.radio.FrameConfig;
import org.cohrelay.radio.Order;
import org.cohrelay.radio.SyncMode;
import org.cohrelay.radio.Term;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SlotLayoutTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void theProbesOfFiftyNodesAddUpAsIndependentUnitSymbols(int version) {
        double power = 0;
        double peak = 0;
        for (int seed = 0; seed < 100; seed++) {
            SlotLayout layout = new SlotLayout(new AirFormat(version, false, 0, false), 2, seed);
            for (int probe = 0; probe < layout.probeCount(); probe++) {
                int number = probe;
                double sum = IntStream.rangeClosed(1, 50)
                        .mapToObj(key -> layout.probe(key, number))
                        .reduce(Complex.ZERO, Complex::plus)
                        .power();
                power += sum / (100 * layout.probeCount());
                peak = Math.max(peak, sum);
            }
        }
        assertThat(power).isCloseTo(50, withinPercentage(5));
        assertThat(peak)
                .as("an exponential variable passes 14 times its mean once in a million")
                .isLessThan(14 * 50);
    }

    @Test
    void theProbesOfVersionTwoAreOrthogonal() {
        SlotLayout layout = new SlotLayout(new AirFormat(2, false, 0, false), 2, 9);
        for (int key = 2; key <= layout.probeCount(); key++) {
            int other = key;
            Complex product = IntStream.range(0, layout.probeCount())
                    .mapToObj(probe -> layout.probe(1, probe)
                            .times(layout.probe(other, probe).conjugate()))
                    .reduce(Complex.ZERO, Complex::plus);
            assertThat(product.magnitude()).isLessThan(1e-9);
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 128", "4, 128", "5, 256", "13, 512", "448, 512"})
    void everyComponentAndProbeHasAPlaceOfItsOwn(int components, int length) {
        for (int version = 1; version <= 2; version++) {
            SlotLayout layout = new SlotLayout(new AirFormat(version, false, 0, false), components, 0);
            assertThat(layout.length()).isEqualTo(length);
            assertThat(IntStream.range(0, layout.dataCount())
                            .map(layout::componentOf)
                            .distinct())
                    .hasSize(components);
            assertThat(IntStream.concat(
                            IntStream.range(0, layout.dataCount()).map(layout::dataPosition),
                            IntStream.range(0, layout.probeCount()).map(layout::probePosition)))
                    .doesNotHaveDuplicates()
                    .allMatch(position -> position >= 0 && position < length);
        }
    }

    /** A delay of a quarter of a symbol smears each symbol into the others as a sinc does, falling with distance. */
    @Test
    void anEchoLeaksAThirtiethAsMuchOfTheProbesIntoTheDataInVersionTwo() {
        assertThat(leak(2)).isLessThan(leak(1) / 30);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 10, 256})
    void aSpreadBinUsesHalfThePowerOfEverySymbolAndComesBack(int bins) {
        FrameConfig frame =
                new FrameConfig(new AirFormat(2, false, 0, false), SyncMode.FREE_RUNNING, true, 5, 2, 10, 10);
        Encoding encoding = new Encoding(
                List.of(new Term.Above(0), new Term.Bins(0, bins, bins)), Collections.nCopies(bins + 1, 0));
        BinSpreading spreading = new BinSpreading(new Order.Aggregation(1, frame, 1, 1, encoding));
        double[] components = encoding.components(2.5);

        double[] spread = spreading.spread(components);

        assertThat(spread[0]).isEqualTo(1);
        for (int m = 0; m < bins; m++) {
            double angle = 2 * Math.PI * m * 2 / bins;
            assertThat(spread[1 + m]).isCloseTo((Math.cos(angle) + Math.sin(angle)) / Math.sqrt(2), within(1e-9));
        }
        assertThat(spreading.despread(spread)).containsExactly(components, within(1e-9));
    }

    private static double leak(int version) {
        double leak = 0;
        for (int seed = 0; seed < 50; seed++) {
            SlotLayout layout = new SlotLayout(new AirFormat(version, false, 0, false), 2, seed);
            Samples late = BlockModem.modulate(layout.symbols(1, new double[2]))
                    .slice(BlockModem.GUARD - 2, layout.length() * Band.SAMPLES_PER_SYMBOL);
            Samples symbols = BlockModem.demodulate(Resampler.rotated(late, n -> 2 * Math.PI * Band.CENTRE * n));
            leak += IntStream.range(0, layout.dataCount())
                    .mapToDouble(i -> symbols.get(layout.dataPosition(i)).power())
                    .sum();
        }
        return leak;
    }
}
