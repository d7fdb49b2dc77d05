package org.cohrelay.iq.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cohrelay.base.Complex;
import org.cohrelay.phy.waveform.Beacon;
import org.cohrelay.radio.Hop;
import org.cohrelay.radio.SyncMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FrameSearchTest {
    private static final Complex[] RANDOM = SyntheticCapture.qpsk(128, 2, 1);

    /** Eight times one symbol and then two others, as in IEEE 802.15.4. */
    private static final Complex[] PREAMBLE = preamble();

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"13, 1, 0.05", "64, 1, -0.11", "100, 3, 0.02", "1000, 1, -0.003", "250, 20, 0.0011"})
    void measuresAFrameOfAnyLength(int symbols, int hold, double offset) {
        Complex[] pilot = SyntheticCapture.qpsk(symbols, hold, 3);
        Complex gain = Complex.polar(0.2, 2);

        List<FrameDetection> found = new SyntheticCapture(3000 + pilot.length, 1)
                .noise(0.002)
                .add(pilot, 1234, offset, gain)
                .search(folder, pilot, 2 * Math.abs(offset));

        assertThat(found).singleElement().satisfies(frame -> {
            assertThat(frame.start()).isCloseTo(1234, within(0.1));
            assertThat(frame.offset()).isCloseTo(offset, within(0.01 / pilot.length));
            assertThat(frame.gain().minus(gain).magnitude()).isLessThan(0.005);
            assertThat(frame.correlation()).isGreaterThan(0.99);
        });
    }

    @Test
    void errorsInNoiseAreAtTheCramerRaoBound() {
        int frames = 150;
        int length = RANDOM.length;
        SyntheticCapture capture = new SyntheticCapture(frames * 300, 2).noise(1);
        IntStream.range(0, frames).forEach(i -> capture.add(RANDOM, 300 * i, 0.003, Complex.ONE));

        List<FrameDetection> found = capture.search(folder, RANDOM, 0.01);

        double bound = 6 / (4 * Math.PI * Math.PI * length * (length * length - 1.0));
        assertThat(found).hasSize(frames);
        assertThat(found.stream()
                                .mapToDouble(frame -> Math.pow(frame.offset() - 0.003, 2))
                                .sum()
                        / frames
                        / bound)
                .isBetween(0.7, 1.4);
        assertThat(found.stream()
                                .mapToDouble(frame -> Math.pow(frame.gain().magnitude() - 1, 2))
                                .sum()
                        / frames
                        * 2
                        * length)
                .isBetween(0.7, 1.4);
    }

    @Test
    void findsAFrameTenDecibelsUnderTheNoise() {
        Complex[] pilot = SyntheticCapture.qpsk(1024, 1, 4);
        SyntheticCapture capture = new SyntheticCapture(20_000, 3).noise(Math.sqrt(10));
        IntStream.range(0, 10).forEach(i -> capture.add(pilot, 2000 * i, 0.00037 * i, Complex.ONE));

        assertThat(starts(capture.search(folder, pilot, 0.005))).isEqualTo(multiples(2000, 10));
    }

    @Test
    void placesAFrameBetweenSamplesAndOffTheBandsCentre() {
        double[] phases = new Random(5).doubles(80).toArray();
        // A sum of tones under a smooth envelope can be sampled at any time.
        Function<Double, Complex[]> delayed = delay -> SyntheticCapture.waveform(
                400,
                n -> IntStream.range(0, phases.length)
                        .mapToObj(k -> Complex.polar(
                                Math.sin(Math.PI * (n + 1 - delay) / 401),
                                2 * Math.PI * (phases[k] + (0.2 + k / 400.0) * (n - delay))))
                        .reduce(Complex.ZERO, Complex::plus));

        List<FrameDetection> found = new SyntheticCapture(2000, 1)
                .noise(0.01)
                .add(delayed.apply(0.4), 700, 0, Complex.ONE)
                .search(folder, delayed.apply(0.0), 0.01);

        assertThat(found).singleElement().satisfies(frame -> {
            assertThat(frame.start()).isCloseTo(700.4, within(0.02));
            assertThat(frame.gain().minus(Complex.ONE).magnitude()).isLessThan(0.03);
        });
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-4})
    void backToBackFramesOfAnyStrengthCountOnceEachAcrossWindowsAndUpToBothEnds(double noise) {
        int frames = 40;
        SyntheticCapture capture = new SyntheticCapture(frames * PREAMBLE.length, 4).noise(noise);
        for (int i = 0; i < frames; i++) {
            capture.add(PREAMBLE, i * PREAMBLE.length, 1e-4 * (i - 20), Complex.polar(i % 3 == 1 ? 0.01 : 1, i));
        }

        List<FrameDetection> found = capture.search(folder, PREAMBLE, 0.004);

        assertThat(starts(found)).isEqualTo(multiples(PREAMBLE.length, frames));
        assertThat(found).noneMatch(FrameDetection::cutOff);
    }

    @Test
    void aFrameIsFoundOnceWhereverItLiesInAWindow() {
        Complex[] pilot = SyntheticCapture.qpsk(32, 1, 6);
        int frames = 2100;
        SyntheticCapture capture = new SyntheticCapture(frames * 43, 5).noise(0.05);
        IntStream.range(0, frames).forEach(i -> capture.add(pilot, 43 * i, 0, Complex.ONE));

        assertThat(starts(capture.search(folder, pilot, 0))).isEqualTo(multiples(43, frames));
    }

    @ParameterizedTest
    @ValueSource(ints = {30, 64, 128, 300, 448})
    void theSidePeaksOfAFrameThatAnEdgeCutsAreNotFrames(int cut) {
        List<FrameDetection> found = new SyntheticCapture(3000, 6)
                .noise(0.02)
                .add(PREAMBLE, -cut, 0.001, Complex.ONE)
                .add(PREAMBLE, 3000 - PREAMBLE.length + cut, 0.001, Complex.ONE)
                .search(folder, PREAMBLE, 0.004);

        assertThat(found).allMatch(FrameDetection::cutOff);
    }

    @Test
    void aPayloadThatRepeatsThePreamblesSymbolIsNotAFrame() {
        Complex[] payload = SyntheticCapture.waveform(3000, n -> PREAMBLE[n % 64]);

        List<FrameDetection> found = new SyntheticCapture(5000, 7)
                .noise(0.05)
                .add(PREAMBLE, 500, 0, Complex.ONE)
                .add(payload, 500 + PREAMBLE.length, 0, Complex.ONE)
                .search(folder, PREAMBLE, 0.004);

        assertThat(starts(found)).containsExactly(500L);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 25})
    void separatesAZadoffChuSequencesDelayFromItsOffset(int root) {
        Complex[] pilot = SyntheticCapture.waveform(139, n -> Complex.polar(1, -Math.PI * root * n * (n + 1) / 139));

        List<FrameDetection> found = new SyntheticCapture(1500, 8)
                .noise(0.01)
                .add(pilot, 600, 0.0161, Complex.ONE)
                .search(folder, pilot, 0.1);

        assertThat(starts(found)).containsExactly(600L);
        assertThat(found.get(0).offset()).isCloseTo(0.0161, within(1e-3));
    }

    @Test
    void nothingIsFoundInSilenceNoiseTonesOrBursts() {
        for (Complex[] pilot :
                List.of(RANDOM, PREAMBLE, SyntheticCapture.qpsk(16, 1, 9), SyntheticCapture.qpsk(40, 10, 9))) {
            SyntheticCapture bursts = new SyntheticCapture(20_000, 12).noise(0.001);
            for (int i = 0; i < 19; i++) {
                bursts.colouredNoise(1000 * i, 1 << i % 10, 1, i % 2 == 0 ? 0 : 0.9, 0.01 * i);
            }
            List<SyntheticCapture> captures = List.of(
                    new SyntheticCapture(5000, 0),
                    new SyntheticCapture(20_000, 9).noise(1),
                    new SyntheticCapture(5000, 0).tone(1, 0),
                    new SyntheticCapture(10_000, 10)
                            .noise(0.01)
                            .tone(1, 1 / 64.0)
                            .tone(1, -3 / 64.0),
                    new SyntheticCapture(20_000, 11).colouredNoise(0, 20_000, 1, 0.99, 0.02),
                    new SyntheticCapture(20_000, 11).add(SyntheticCapture.qpsk(5000, 4, 77), 0, 0, Complex.ONE),
                    bursts);
            captures.forEach(
                    capture -> assertThat(capture.search(folder, pilot, 0.01)).isEmpty());
        }
    }

    @Test
    void aFrameIsFoundBesideFarStrongerInterferenceAndWithAnEcho() {
        Complex[] pilot = SyntheticCapture.qpsk(300, 4, 10);

        List<FrameDetection> found = new SyntheticCapture(12_000, 13)
                .noise(0.1)
                .tone(30, 0.25)
                .colouredNoise(0, 12_000, 1, 0.9, 0.03)
                .add(pilot, 5000, 0.001, Complex.ONE)
                .add(pilot, 5040, 0.001, Complex.real(0.5))
                .search(folder, pilot, 0.002);

        assertThat(found)
                .singleElement()
                .satisfies(frame -> assertThat(frame.start()).isCloseTo(5000, within(1.0)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-30, 1e30})
    void unitsAndPaddingChangeNothing(double unit) {
        Complex[] padded = SyntheticCapture.waveform(
                400, n -> n >= 100 && n < 356 ? RANDOM[n - 100].times(1 / unit) : Complex.ZERO);

        List<FrameDetection> found = new SyntheticCapture(2000, 1)
                .noise(unit / 100)
                .add(padded, 300, 0.002, Complex.real(unit * unit))
                .search(folder, padded, 0.01);

        assertThat(starts(found)).containsExactly(300L);
        assertThat(found.get(0)
                        .gain()
                        .times(1 / (unit * unit))
                        .minus(Complex.ONE)
                        .magnitude())
                .isLessThan(0.01);
    }

    @ParameterizedTest
    @CsvSource({
        "SINK, FREE_RUNNING, 1e6, 0.0987",
        "RELAY, FREE_RUNNING, 2.4e6, -0.0123",
        "SINK, SHARED_REFERENCE, 0.8e6, 0"
    })
    void findsEachBeaconAtAnySampleRateAndNotTheOtherHops(Hop hop, SyncMode sync, double rateHz, double offset) {
        Beacon beacon = new Beacon(hop, sync);
        double half = beacon.length() / 2.0;
        Complex[] received = SyntheticCapture.waveform((int) (beacon.length() * rateHz / 1e6), n -> {
            double time = n * 1e6 / rateHz;
            double sweep = Math.PI * beacon.sweepRate() * (time % half) * (time % half - half);
            return Complex.polar(1, (time < half ? sweep : -sweep) + Math.PI / 2 * time);
        });
        SyntheticCapture capture =
                new SyntheticCapture(received.length + 9000, 14).noise(5).add(received, 7000, offset, Complex.ONE);

        assertThat(capture.search(folder, ReferenceWaveform.of(beacon, rateHz), 0.125))
                .singleElement()
                .satisfies(frame -> {
                    assertThat(frame.start()).isCloseTo(7000, within(1.0));
                    assertThat(frame.offset()).isCloseTo(offset, within(0.1 / received.length));
                    assertThat(frame.gain().magnitude()).isCloseTo(1, within(0.15));
                });
        Beacon other = new Beacon(hop == Hop.SINK ? Hop.RELAY : Hop.SINK, sync);
        assertThat(capture.search(folder, ReferenceWaveform.of(other, rateHz), 0.125))
                .isEmpty();
    }

    private static Complex[] preamble() {
        Complex[] symbols = SyntheticCapture.qpsk(96, 2, 2);
        return SyntheticCapture.waveform(640, n -> symbols[n < 512 ? n % 64 : n - 448]);
    }

    private static List<Long> starts(List<FrameDetection> frames) {
        return frames.stream().map(frame -> Math.round(frame.start())).toList();
    }

    private static List<Long> multiples(long step, int count) {
        return IntStream.range(0, count).mapToObj(i -> step * i).toList();
    }
}
