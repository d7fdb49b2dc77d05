package org.cohrelay.sim.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cohrelay.base.Complex;
import org.cohrelay.base.Decibels;
import org.cohrelay.dsp.Quantiles;
import org.cohrelay.dsp.Samples;
import org.cohrelay.phy.waveform.BlockModem;
import org.junit.jupiter.api.Test;

class ChangingWorldTest {
    @Test
    void driftFollowsClarkesModel() {
        Complex afterCoherenceTime = Complex.ZERO;
        double latePower = 0;
        int links = 3000;
        for (int seed = 0; seed < links; seed++) {
            Propagation propagation = new Propagation(Impairments.TCXO, 2, seed);
            propagation.link("a", "b", Complex.real(3), Complex.real(3));
            assertThat(propagation.gain("a", "b", 0).minus(Complex.real(3)).magnitude())
                    .isLessThan(1e-9);
            afterCoherenceTime =
                    afterCoherenceTime.plus(propagation.gain("a", "b", 1e6).times(1.0 / 3 / links));
            latePower += propagation.gain("b", "a", 1e9).power() / 9 / links;
        }
        // J0(2π · 0.423 · ½) = 0.605, half a coherence time on.
        assertThat(afterCoherenceTime.re()).isCloseTo(0.605, within(0.04));
        assertThat(latePower).isCloseTo(1, within(0.07));
    }

    @Test
    void generatedBurstsHaveTheirLevelAndDuty() {
        double[] powers = symbolPowers(new GeneratedBursts(20, 0.2, 1), 1 << 21);

        assertThat(Arrays.stream(powers).filter(power -> power > 25).count() / (double) powers.length)
                .isCloseTo(0.2, within(0.03));
        assertThat(Decibels.ofPower(Arrays.stream(powers)
                        .filter(power -> power > 25)
                        .average()
                        .orElseThrow()))
                .isCloseTo(20, within(0.5));
    }

    @Test
    void aRecordingIsTunedOntoTheSignalAndScaledByItsBursts() {
        Samples recording = Samples.zeros(163_840);
        for (int n = 20_000; n < 60_960; n++) {
            recording.set(n, Complex.polar(0.003, 2 * Math.PI * -0.31 * n));
        }

        double[] powers = symbolPowers(new RecordedInterference(recording, 10e6, 20), 1 << 16);

        assertThat(Arrays.stream(powers).filter(power -> power > 25).count() / (double) powers.length)
                .isCloseTo(0.25, within(0.01));
        assertThat(Decibels.ofPower(Quantiles.of(powers, 0.9))).isCloseTo(20, within(0.2));
    }

    @Test
    void aSilentRecordingIsRefused() {
        assertThatThrownBy(() -> new RecordedInterference(Samples.zeros(4096), 1e6, 20))
                .hasMessageContaining("no signal");
    }

    private static double[] symbolPowers(Interference interference, int length) {
        Samples heard = Samples.zeros(length);
        interference.addTo(heard, "sink", 0);
        Samples symbols = BlockModem.demodulate(heard);
        return IntStream.range(0, symbols.length())
                .mapToDouble(n -> symbols.get(n).power())
                .toArray();
    }
}
