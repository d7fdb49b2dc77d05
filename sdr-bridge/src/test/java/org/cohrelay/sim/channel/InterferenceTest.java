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

class InterferenceTest {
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
        Samples received = Samples.zeros(length);
        interference.addTo(received, "sink", 0);
        Samples symbols = BlockModem.demodulate(received);
        return IntStream.range(0, symbols.length())
                .mapToDouble(n -> symbols.get(n).power())
                .toArray();
    }
}
