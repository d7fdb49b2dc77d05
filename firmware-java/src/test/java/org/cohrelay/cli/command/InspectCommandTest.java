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
import java.util.Map;
import org.cohrelay.cli.Invocation;
import org.cohrelay.iq.sigmf.Datatype;
import org.cohrelay.iq.sigmf.SigmfWriter;
import org.cohrelay.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InspectCommandTest {
    @TempDir
    Path folder;

    @Test
    void measuresAToneWithAnOffset() throws IOException {
        double[] iq = new double[2000];
        for (int i = 0; i < 1000; i++) {
            iq[2 * i] = 0.1 * Math.cos(2 * Math.PI * i / 100) + 0.01;
            iq[2 * i + 1] = 0.1 * Math.sin(2 * Math.PI * i / 100);
        }

        JsonNode json = inspect(record(Datatype.CF32_LE, iq));

        assertThat(json.get("samples").asLong()).isEqualTo(1000);
        assertThat(json.get("sample_rate").asDouble()).isEqualTo(1e6);
        assertThat(json.get("power_dbfs").asDouble()).isCloseTo(10 * Math.log10(0.0101), within(1e-4));
        assertThat(json.get("peak_dbfs").asDouble()).isCloseTo(20 * Math.log10(0.11), within(1e-4));
        assertThat(json.get("dc_offset_dbfs").asDouble()).isCloseTo(-40, within(1e-3));
        assertThat(json.get("clipped_samples").asLong()).isZero();
    }

    @Test
    void countsSamplesAtEitherRail() throws IOException {
        Path recording = record(Datatype.CI16_LE, new double[] {2, 0, 0, -2, 2047 / 2048.0, 0, 0.99, -0.99});

        assertThat(inspect(recording).get("clipped_share").asDouble()).isEqualTo(0.75);
        assertThat(Invocation.of("inspect", recording).out()).contains("ci16_le", "1 MS/s", "3 (75.0 %)");
    }

    @Test
    void silenceHasNoLevel() throws IOException {
        assertThat(inspect(record(Datatype.CF32_LE, new double[4]))
                        .get("power_dbfs")
                        .isNull())
                .isTrue();
    }

    @Test
    void noticesChangedSamples() throws IOException {
        Path recording = record(Datatype.CI16_LE, new double[] {0.5, 0.5});
        Files.write(folder.resolve("x.sigmf-data"), new byte[4]);

        assertThat(inspect(recording).get("checksum_matches").toString()).isEqualTo("false");
    }

    /** The power is checked against the samples, decoded here without the reader. */
    @ParameterizedTest
    @CsvSource({
        "fissure/sigmf_test, cf32_le, 1, ''",
        "fsdr/test1, ru8, 1, ''",
        "iqengine-vita49/0x0, cf32_le, 1, core:datetime",
        "iqengine-vita49/0x1, cf32_le, 1, starts after the last sample",
        "logo/sigmf_logo, ri16_le, 2, ''",
        "notre-dame/p_sync_1_1, cf32_le, 1, core:version"
    })
    void readsWhatOtherToolsWrite(String name, String datatype, int channels, String note) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(Needs.shared("data/sigmf/" + name + ".sigmf-data")))
                .order(ByteOrder.LITTLE_ENDIAN);
        double energy = 0;
        long samples = 0;
        for (; bytes.hasRemaining(); samples++) {
            double magnitude = switch (datatype) {
                case "ru8" -> ((bytes.get() & 255) - 128) / 128.0;
                case "ri16_le" -> bytes.getShort() / 32768.0;
                default -> Math.hypot(bytes.getFloat(), bytes.getFloat());
            };
            energy += magnitude * magnitude;
        }

        JsonNode json = inspect(Needs.shared("data/sigmf/" + name + ".sigmf-meta"));

        assertThat(json.get("datatype").asText()).isEqualTo(datatype);
        assertThat(json.get("channels").asInt()).isEqualTo(channels);
        assertThat(json.get("samples").asLong()).isEqualTo(samples / channels);
        assertThat(json.get("power_dbfs").asDouble()).isCloseTo(10 * Math.log10(energy / samples), within(1e-6));
        assertThat(json.get("notes").toString()).contains(note.isEmpty() ? "[]" : note);
    }

    @ParameterizedTest
    @CsvSource({
        "763450KHz_7680KSPS_low_gain, .sigmf-data",
        "prbs15-2M-20dB, is missing",
        "libsigmf-example, core:metadata_only",
        "ntia, SigMF does not define"
    })
    void namesTheCauseForMetadataAlone(String name, String cause) {
        Invocation refused =
                Invocation.of("inspect", Needs.shared("data/sigmf/meta-only/" + name + ".sigmf-meta"), "--json");

        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.out()).isEmpty();
        assertThat(refused.err()).contains(cause).hasLineCount(1);
    }

    private Path record(Datatype datatype, double[] iq) throws IOException {
        try (SigmfWriter writer = new SigmfWriter(folder.resolve("x"), datatype, 1e6, Map.of())) {
            writer.write(iq, iq.length / 2);
        }
        return folder.resolve("x.sigmf-meta");
    }

    private static JsonNode inspect(Path recording) throws IOException {
        Invocation inspected = Invocation.of("inspect", recording, "--json");
        assertThat(inspected.status()).as(inspected.err()).isZero();
        return new ObjectMapper().readTree(inspected.out());
    }
}
