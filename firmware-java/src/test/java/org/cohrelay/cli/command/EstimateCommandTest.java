package org.cohrelay.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cohrelay.base.Complex;
import org.cohrelay.cli.Invocation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EstimateCommandTest {
    private static final int LENGTH = 200;
    private static final double RATE_HZ = 2e6;

    @TempDir
    Path folder;

    @Test
    void readsEveryChannelOfAnIntegerCaptureAndGivesThePhaseAtTheFirstSample() throws IOException {
        ByteBuffer data = ByteBuffer.allocate(8 * 1000);
        for (int n = 0; n < 1000; n++) {
            for (Complex sample : List.of(
                    frame(n - 600, -30e3, Complex.polar(0.01, -1)), frame(n - 50, 110e3, Complex.polar(0.1, 0.5)))) {
                data.putShort((short) Math.round(32768 * sample.re()))
                        .putShort((short) Math.round(32768 * sample.im()));
            }
        }
        Files.write(folder.resolve("two.sigmf-data"), data.array());
        Path capture = describe("two", "\"ci16_be\", \"core:num_channels\": 2", RATE_HZ);

        JsonNode all = detections(capture, "--pilot", pilot());

        assertThat(all).hasSize(2);
        assertFrame(all.get(0), 600, -30e3, -40, -1);
        assertFrame(all.get(1), 50, 110e3, -20, 0.5);
        assertThat(all.findValuesAsText("channel")).containsExactly("0", "1");
        assertThat(detections(capture, "--pilot", pilot(), "--iq-channel", 1)).containsExactly(all.get(1));
        assertThat(detections(capture, "--pilot", pilot(), "--max-cfo", 50e3).findValuesAsText("sample"))
                .containsExactly("600");
        assertThat(Invocation.of("estimate", capture, "--pilot", pilot()).out())
                .containsPattern(" 1 +50 +1\\d{5}\\.\\d +-20\\.0\\d +28\\.\\d +1\\.000")
                .contains("2 frames within ±125000 Hz");
    }

    @Test
    void aSigmfPilotAtAnotherRateIsResampled() throws IOException {
        write("fast.sigmf-data", 3 * LENGTH / 2, n -> waveform(n / 1.5));
        Path pilot = describe("fast", "\"cf32_le\"", 1.5 * RATE_HZ);
        Path capture = write("capture.cf32", 900, n -> frame(n - 333, 5e3, Complex.ONE));

        JsonNode found = detections(capture, "--pilot", pilot, "--sample-rate", RATE_HZ);

        assertThat(found).hasSize(1);
        assertFrame(found.get(0), 333, 5e3, 0, 0);
    }

    @Test
    void aFrameOverTheEdgeIsANoteAndNoDetection() throws IOException {
        Path capture = write("capture.cf32", 500, n -> frame(n - 360, 0, Complex.ONE));

        Invocation run = Invocation.of("estimate", capture, "--pilot", pilot(), "--sample-rate", RATE_HZ, "--json");

        assertThat(run.out()).isEqualTo("{\"detections\":[]}\n");
        assertThat(run.err()).contains("near sample 360 runs over the capture's edge");
    }

    @Test
    void whatCannotBeSearchedIsRefusedWithItsCauseAndNoOutput() throws IOException {
        Path capture = write("capture.cf32", 30_000, n -> frame(n - 10, 0, Complex.ONE));
        Path spoilt = write(
                "spoilt.cf32", 30_000, n -> n == 29_999 ? Complex.real(Double.NaN) : frame(n - 10, 0, Complex.ONE));
        String rate = "--sample-rate=2e6";

        assertRefused("sample rate is not recorded", capture, "--pilot", pilot());
        assertRefused("sample 29999 is not a finite number", spoilt, "--pilot", pilot(), rate);
        assertRefused("silent", capture, "--pilot", write("p.cf32", 99, n -> Complex.ZERO), rate);
        assertRefused("5 samples long", capture, "--pilot", write("p.cf32", 5, n -> Complex.ONE), rate);
        assertRefused("a tone", capture, "--pilot", write("p.cf32", 99, n -> Complex.polar(1, n)), rate);
        assertRefused("one of relay-beacon,", capture, "--pilot", "beacon", rate);
        assertRefused("outside the capture's band", capture, "--pilot", "sink-beacon", "--sample-rate=250e3");
        assertRefused("--max-cfo is -1", capture, "--pilot", pilot(), rate, "--max-cfo=-1");
        assertRefused("--iq-channel is 1", capture, "--pilot", pilot(), rate, "--iq-channel=1");
        assertRefused("--pilot", capture, rate);
    }

    /** Tones of random phase under a smooth envelope, defined between samples too. */
    private static Complex waveform(double time) {
        Random phases = new Random(1);
        Complex sum = Complex.ZERO;
        for (int k = -40; k < 40 && time >= 0 && time < LENGTH; k++) {
            sum = sum.plus(Complex.polar(0.1, 2 * Math.PI * (phases.nextDouble() + k * time / LENGTH)));
        }
        return sum.times(Math.min(1, Math.min(time + 1, LENGTH - time) / 8));
    }

    private static Complex frame(int time, double cfoHz, Complex gain) {
        return waveform(time).times(gain).times(Complex.polar(1, 2 * Math.PI * cfoHz / RATE_HZ * time));
    }

    private Path pilot() throws IOException {
        return write("pilot.cf32", LENGTH, n -> waveform(n));
    }

    private Path write(String name, int length, IntFunction<Complex> samples) throws IOException {
        ByteBuffer data = ByteBuffer.allocate(8 * length).order(ByteOrder.LITTLE_ENDIAN);
        IntStream.range(0, length)
                .mapToObj(samples)
                .forEach(sample -> data.putFloat((float) sample.re()).putFloat((float) sample.im()));
        return Files.write(folder.resolve(name), data.array());
    }

    private Path describe(String stem, String datatype, double rateHz) throws IOException {
        return Files.writeString(
                folder.resolve(stem + ".sigmf-meta"),
                "{\"global\": {\"core:version\": \"1.2.0\", \"core:datatype\": " + datatype + ", \"core:sample_rate\": "
                        + rateHz + "}, \"captures\": [], \"annotations\": []}");
    }

    private static Invocation estimate(Object... args) {
        return Invocation.of(Stream.concat(Stream.of("estimate", "--json"), Arrays.stream(args))
                .toArray());
    }

    private static JsonNode detections(Object... args) throws IOException {
        Invocation run = estimate(args);
        assertThat(run.status()).as(run.err()).isZero();
        return new ObjectMapper().readTree(run.out()).get("detections");
    }

    private static void assertFrame(JsonNode frame, int sample, double cfoHz, double gainDb, double radians) {
        assertThat(frame.get("sample").intValue()).isEqualTo(sample);
        assertThat(frame.get("cfo_hz").doubleValue()).isCloseTo(cfoHz, within(20.0));
        assertThat(frame.get("gain_db").doubleValue()).isCloseTo(gainDb, within(0.05));
        assertThat(frame.get("phase_deg").doubleValue()).isCloseTo(Math.toDegrees(radians), within(0.5));
    }

    private static void assertRefused(String cause, Object... args) {
        Invocation run = estimate(args);
        assertThat(run.status()).as(run.err()).isEqualTo(2);
        assertThat(run.err()).contains(cause).hasLineCount(1);
        assertThat(run.out()).isEmpty();
    }
}
