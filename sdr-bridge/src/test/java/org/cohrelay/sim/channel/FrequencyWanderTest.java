package org.cohrelay.sim.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.cohrelay.sim.channel.Impairments.FIELD;
import static org.cohrelay.sim.channel.Impairments.IDEAL;
import static org.cohrelay.sim.channel.Impairments.TCXO;
import static org.cohrelay.sim.channel.RadioPair.offsetHz;
import static org.cohrelay.sim.channel.RadioPair.rms;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cohrelay.station.StreamFault;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The walk and the drift of the oscillators, on free-running stations and on a shared reference. */
class FrequencyWanderTest {
    @Test
    void fieldDrawsEachStationsWalkLogUniformlyFromFiveToTwenty() {
        double[] walks = IntStream.range(0, 300)
                .mapToDouble(seed -> walkHz(Oscillator.reference(FIELD.oscillators(), seed, "a")))
                .sorted()
                .toArray();

        for (double quantile : new double[] {0.02, 0.25, 0.5, 0.75, 0.98}) {
            assertThat(walks[(int) (quantile * walks.length)])
                    .isCloseTo(5 * Math.pow(4, quantile), withinPercentage(10));
        }
    }

    /** A second difference of phase over steps of T seconds has the variance (2π·walk)²·2T³/3. */
    private static double walkHz(Oscillator oscillator) {
        double seconds = 0.002;
        double[] phases = IntStream.range(0, 1000)
                .mapToDouble(i -> oscillator.phaseAt(i * seconds * 1e6))
                .toArray();
        double[] differences = IntStream.range(2, phases.length)
                .mapToDouble(i -> phases[i] - 2 * phases[i - 1] + phases[i - 2])
                .toArray();
        return rms(differences) / (2 * Math.PI * Math.sqrt(2 * Math.pow(seconds, 3) / 3));
    }

    static Stream<Impairments> presets() {
        return Stream.of(IDEAL, TCXO, FIELD, FIELD.withSharedReference());
    }

    @ParameterizedTest
    @MethodSource("presets")
    void aGivenWalkIsIndependentAtEachEndOnAnyPreset(Impairments preset) throws StreamFault {
        assertThat(rms(frequencyChangesHz(preset.withDriftHz(0).withWalkHz(35))))
                .isCloseTo(35 * Math.sqrt(2 * 9), withinPercentage(15));
    }

    @ParameterizedTest
    @MethodSource("presets")
    void aGivenDriftIsUniformAtEachEndOnAnyPreset(Impairments preset) throws StreamFault {
        assertUniformDrift(preset.withWalkHz(0).withDriftHz(30), 30);
    }

    @Test
    void fieldDriftsByUpToTenHertzASecond() throws StreamFault {
        assertUniformDrift(FIELD.withWalkHz(0), 10);
    }

    private static void assertUniformDrift(Impairments impairments, double boundHz) throws StreamFault {
        double[] changesHz = frequencyChangesHz(impairments);
        assertThat(rms(changesHz) / 9).isCloseTo(boundHz * Math.sqrt(2.0 / 3), withinPercentage(15));
        assertThat(Arrays.stream(changesHz).map(Math::abs).max().orElseThrow() / 9)
                .isBetween(1.5 * boundHz, 2.1 * boundHz);
    }

    @Test
    void aSharedReferenceCancelsThePresetsWalkAndDrift() throws StreamFault {
        assertThat(rms(frequencyChangesHz(FIELD.withSharedReference().withJitterDeg(0))))
                .isLessThan(0.2);
    }

    @Test
    void idealIsFreeRunningOnceItWalksOrDriftsUnlessItIsCabled() {
        assertThat(Stream.of(
                        IDEAL,
                        IDEAL.withWalkHz(0),
                        IDEAL.withOffsetHz(1),
                        IDEAL.withSharedReference().withWalkHz(1)))
                .allMatch(Impairments::sharedReference);
        assertThat(Stream.of(IDEAL.withWalkHz(1), IDEAL.withDriftHz(1), TCXO.withWalkHz(0), FIELD))
                .noneMatch(Impairments::sharedReference);
    }

    @ParameterizedTest
    @ValueSource(doubles = {10, -7})
    void overTenHoursTheDriftKeepsItsRateAndStaysWithinOnePpm(double driftHz) {
        FrequencyWander wander = new FrequencyWander(0, driftHz, new SplittableRandom(1));
        double[] hertz = IntStream.range(0, 36_000)
                .mapToDouble(
                        second -> (wander.phaseAt((second + 1) * 1e6) - wander.phaseAt(second * 1e6)) / (2 * Math.PI))
                .toArray();
        double[] rates = IntStream.range(1, hertz.length)
                .mapToDouble(second -> Math.abs(hertz[second] - hertz[second - 1]))
                .sorted()
                .toArray();

        assertThat(hertz[100]).isCloseTo(100.5 * driftHz, within(1e-6));
        assertThat(Arrays.stream(hertz).max().orElseThrow()).isBetween(2430.0, 2440.0);
        assertThat(Arrays.stream(hertz).min().orElseThrow()).isBetween(-2440.0, -2430.0);
        assertThat(rates[rates.length / 100]).isCloseTo(Math.abs(driftHz), within(1e-3));
        assertThat(rates[rates.length - 1]).isCloseTo(Math.abs(driftHz), within(1e-3));
    }

    /** For many seeds, how far a link's carrier offset moves in 9 s. */
    private static double[] frequencyChangesHz(Impairments impairments) throws StreamFault {
        double[] changesHz = new double[150];
        for (int seed = 0; seed < changesHz.length; seed++) {
            RadioPair pair = new RadioPair(impairments, seed);
            double before = offsetHz(pair.tone(4000));
            pair.advanceToSeconds(9);
            changesHz[seed] = offsetHz(pair.tone(4000)) - before;
        }
        return changesHz;
    }
}
