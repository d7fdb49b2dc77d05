package org.cohrelay.control.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.cohrelay.base.Complex;
import org.cohrelay.base.Decibels;
import org.cohrelay.dsp.Fft;
import org.cohrelay.dsp.Samples;
import org.cohrelay.phy.waveform.Pilots;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PilotEstimatorTest {
    private static final int N = Pilots.LENGTH;
    private static final int SENDERS = 51;
    private static final int TRIALS = 40;

    /** Mean square errors over all senders and trials, each over its Cramér-Rao bound, and the noise that was found. */
    private record Errors(double gain, double delay, double noise) {}

    @ParameterizedTest
    @CsvSource({"0, 0", "15, 15", "-5, 35"})
    void gainAndDelayAreWithinADecibelOfTheirBounds(double weakestDb, double strongestDb) {
        Errors errors = errors(weakestDb, strongestDb, 0);

        assertThat(Decibels.ofPower(errors.gain())).isBetween(-0.5, 1.0);
        assertThat(Decibels.ofPower(errors.delay())).isBetween(-0.5, 1.0);
        assertThat(errors.noise()).isCloseTo(1, within(0.04));
    }

    @Test
    void aBurstCostsLittleMoreThanTheSymbolsThatItCovers() {
        Errors errors = errors(15, 15, 120);

        // Unblanked, 120 symbols at 100 times the noise would put both at 24.
        assertThat(errors.gain()).isLessThan(1.7);
        assertThat(errors.noise()).isCloseTo(1, within(0.1));
    }

    @Test
    void aSenderThatStayedSilentHasNoDelayAndNextToNoGain() {
        Samples noise = Samples.zeros(N);
        addNoise(noise, new Random(1), 0);

        PilotEstimator.Arrival arrival = PilotEstimator.estimate(noise, List.of(new PilotEstimator.Sender(0, 32)))
                .arrivals()
                .get(0);

        assertThat(arrival.delay()).isEmpty();
        assertThat(arrival.amplitude().power()).isLessThan(6.0 / N);
    }

    private static Errors errors(double weakestDb, double strongestDb, int burstSymbols) {
        Random random = new Random(3);
        List<PilotEstimator.Sender> senders = IntStream.range(0, SENDERS)
                .mapToObj(k -> new PilotEstimator.Sender(10 * k, 8))
                .toList();
        double gain = 0;
        double delay = 0;
        double noise = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            Complex[] amplitudes = new Complex[SENDERS];
            Arrays.setAll(
                    amplitudes,
                    k -> Complex.polar(
                            Decibels.toAmplitude(weakestDb + random.nextDouble() * (strongestDb - weakestDb)),
                            random.nextDouble(2 * Math.PI)));
            double[] delays = random.doubles(SENDERS, 0, 3).toArray();
            Samples heard = pilots(amplitudes, delays);
            addNoise(heard, random, burstSymbols);

            PilotEstimator.Estimate estimate = PilotEstimator.estimate(heard, senders);

            for (int k = 0; k < SENDERS; k++) {
                PilotEstimator.Arrival arrival = estimate.arrivals().get(k);
                gain += arrival.amplitude().minus(amplitudes[k]).power() * N;
                // The bound on delay is 1 / (2 · energy · mean square frequency), for a flat band an eighth wide.
                delay += Math.pow(arrival.delay().orElseThrow() - delays[k], 2)
                        * 2
                        * N
                        * amplitudes[k].power()
                        * Math.pow(Math.PI / 4, 2)
                        / 12;
            }
            noise += estimate.residualPower();
        }
        return new Errors(gain / (TRIALS * SENDERS), delay / (TRIALS * SENDERS), noise / TRIALS);
    }

    /** Delays are in samples, and are applied as the shift theorem says. */
    private static Samples pilots(Complex[] amplitudes, double[] delays) {
        Samples sum = Samples.zeros(N);
        for (int k = 0; k < amplitudes.length; k++) {
            Samples spectrum = Fft.forward(Pilots.shifted(10 * k));
            for (int bin = 0; bin < N; bin++) {
                double frequency = (bin < N / 2 ? bin : bin - N) / (8.0 * N);
                Complex turn = Complex.polar(1.0 / N, -2 * Math.PI * frequency * delays[k]);
                sum.set(bin, sum.get(bin).plus(spectrum.get(bin).times(turn).times(amplitudes[k])));
            }
        }
        return Fft.inverse(sum);
    }

    private static void addNoise(Samples symbols, Random random, int burstSymbols) {
        for (int n = 0; n < N; n++) {
            double deviation = Math.sqrt(n >= 200 && n < 200 + burstSymbols ? 50 : 0.5);
            symbols.set(
                    n, symbols.get(n).plus(new Complex(random.nextGaussian(), random.nextGaussian()).times(deviation)));
        }
    }
}
