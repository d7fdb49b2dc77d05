package org.cohrelay.iq.sigmf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.cohrelay.base.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IqRecordingTest {
    @TempDir
    Path folder;

    /** Each row holds 0.5 and -0.25, big-endian. */
    @ParameterizedTest
    @CsvSource({
        "f32, 3f000000, be800000",
        "f64, 3fe0000000000000, bfd0000000000000",
        "i32, 40000000, e0000000",
        "u32, c0000000, 60000000",
        "i16, 4000, e000",
        "u16, c000, 6000",
        "i8, 40, e0",
        "u8, c0, 60"
    })
    void readsEveryDatatype(String component, String half, String minusQuarter) throws IOException {
        for (String order : half.length() == 2 ? List.of("") : List.of("_be", "_le")) {
            String bytes = order.equals("_le") ? reversed(half) + reversed(minusQuarter) : half + minusQuarter;

            IqRecording complex = pair("'core:datatype': 'c" + component + order + "'", "", bytes);
            assertThat(complex.datatype()).hasToString("c" + component + order);
            assertThat(complex.notes()).isEmpty();
            assertThat(all(complex, 0)).containsExactly(0.5, -0.25);

            assertThat(all(pair("'core:datatype': 'r" + component + order + "'", "", bytes), 0))
                    .containsExactly(0.5, 0, -0.25, 0);
        }
    }

    @Test
    void separatesChannelsAndLeavesOutHeadersAndTrailer() throws IOException {
        IqRecording recording = pair(
                "'core:datatype': 'ri8', 'core:num_channels': 2, 'core:trailing_bytes': 3",
                "{'core:sample_start': 0, 'core:header_bytes': 1}, {'core:sample_start': 2, 'core:header_bytes': 5}",
                "7f" + "1020" + "3040" + "7f7f7f7f7f" + "5060" + "7f7f7f");

        assertThat(recording.samples()).isEqualTo(3);
        assertThat(all(recording, 0)).containsExactly(0.125, 0, 0.375, 0, 0.625, 0);
        assertThat(all(recording, 1)).containsExactly(0.25, 0, 0.5, 0, 0.75, 0);
        try (SampleReader reader = recording.reader(1)) {
            double[] rest = new double[4];
            reader.skip(2);
            assertThat(reader.read(rest)).isEqualTo(1);
            assertThat(rest[0]).isEqualTo(0.75);
            assertThat(reader.read(rest)).isZero();
        }
    }

    @Test
    void capturesMayCountFromTheOffset() throws IOException {
        IqRecording recording = pair(
                "'core:datatype': 'ri8', 'core:offset': 1000",
                "{'core:sample_start': 1000, 'core:header_bytes': 2}",
                "7f7f40");

        assertThat(all(recording, 0)).containsExactly(0.5, 0);
    }

    @Test
    void aFileCutShortOpensUpToItsLastWholeSample() throws IOException {
        IqRecording inSample = pair("'core:datatype': 'ci8'", "", "402010");
        assertThat(all(inSample, 0)).containsExactly(0.5, 0.25);
        assertThat(inSample.notes()).singleElement().asString().contains("cut short");

        IqRecording inHeader =
                pair("'core:datatype': 'ci8'", "{'core:sample_start': 1, 'core:header_bytes': 9}", "40207f7f");
        assertThat(all(inHeader, 0)).containsExactly(0.5, 0.25);
        assertThat(inHeader.notes()).singleElement().asString().contains("cut short");
    }

    @Test
    void opensByEitherFileOrTheirStem() throws IOException {
        pair("'core:datatype': 'ri8', 'core:sample_rate': 48000", "", "40");

        for (String name : List.of("x", "x.sigmf-", "x.sigmf-data", "x.sigmf-meta")) {
            assertThat(IqRecording.open(folder.resolve(name), null, 1e6).sampleRateHz())
                    .hasValue(48000);
        }
    }

    @Test
    void theDatasetIsSoughtOnlyBesideTheMetadata() throws IOException {
        Files.write(folder.resolve("x.dat"), new byte[] {0x20});

        assertThat(all(pair("'core:datatype': 'ri8', 'core:dataset': 'x.dat'", "", "40"), 0))
                .containsExactly(0.25, 0);
        assertThat(all(IqRecording.open(folder.resolve("x.dat")), 0)).containsExactly(0.25, 0);
        assertThat(all(pair("'core:datatype': 'ri8', 'core:dataset': '../other/x.dat'", "", "40"), 0))
                .containsExactly(0.25, 0);
    }

    @Test
    void aRawFileTakesItsFormatFromTheOptionOrItsExtension() throws IOException {
        byte[] bytes = HexFormat.of().parseHex("0000003f000080be");
        Path unmarked = Files.write(folder.resolve("x.dat"), bytes);

        assertThat(all(IqRecording.open(unmarked), 0)).containsExactly(0.5, -0.25);
        assertThat(IqRecording.open(unmarked, "sc16", null).datatype()).isEqualTo(Datatype.CI16_LE);
        assertThat(IqRecording.open(Files.write(folder.resolve("x.cu8"), bytes)).samples())
                .isEqualTo(4);
        assertThatThrownBy(() -> IqRecording.open(unmarked).requireSampleRateHz("--sample-rate"))
                .hasMessageContaining("Give it with --sample-rate");
        assertThatThrownBy(() -> IqRecording.open(unmarked, "cf16", null)).hasMessageContaining("is unknown");
    }

    @Test
    void readsAcrossBlocksInOrder() throws IOException {
        ByteBuffer ramp = ByteBuffer.allocate(4 * 100_000);
        for (int i = 0; i < 100_000; i++) {
            ramp.putFloat((float) i);
        }

        double[] iq = all(IqRecording.open(Files.write(folder.resolve("x.cf32_be"), ramp.array())), 0);

        assertThat(iq).hasSize(100_000).isSorted().startsWith(0, 1).endsWith(99_998, 99_999);
    }

    @Test
    void aSampleThatIsNotFiniteIsNamed() throws IOException {
        IqRecording recording = pair("'core:datatype': 'rf32_be'", "", "3f0000007fc00000");

        assertThatThrownBy(() -> all(recording, 0)).hasMessageContaining("sample 1 is not a finite number");
        assertThat(Inspection.of(recording).overall().power()).isEqualTo(0.25);
        assertThat(Inspection.of(recording).overall().unusable()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'core:datatype': 'cf16_le'                          | SigMF does not define
            'core:author': 'x'                                  | no core:datatype
            'core:datatype': 'ri8', 'core:num_channels': 0      | from 1 to 4096
            'core:datatype': 'ri8', 'core:num_channels': 1.5    | Write a whole number
            'core:datatype': 'ri8', 'core:trailing_bytes': -1   | not negative
            'core:datatype': 'ri8', 'core:trailing_bytes': 2    | shorter than its core:trailing_bytes
            'core:datatype' 'ri8'                               | line 1: it is not valid JSON
            """)
    void badMetadataIsRefusedWithItsCause(String global, String cause) {
        assertThatThrownBy(() -> pair(global, "", "40"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void metadataPastItsLimitsIsRefused() throws IOException {
        assertThatThrownBy(() -> pair("'core:datatype': 'ri8', 'core:num_channels': 4097", "", "40"))
                .hasMessageContaining("from 1 to 4096");
        assertThatThrownBy(() -> pair("'core:datatype': 'ri8'", "{},".repeat(1_000_000) + "{}", "40"))
                .hasMessageContaining("limit of 1,000,000 captures");

        Path sparse = folder.resolve("x.sigmf-meta");
        try (RandomAccessFile grown = new RandomAccessFile(sparse.toFile(), "rw")) {
            grown.setLength((256L << 20) + 1);
        }
        assertThatThrownBy(() -> IqRecording.open(sparse)).hasMessageContaining("limit of 256 MiB");
    }

    static double[] all(IqRecording recording, int channel) {
        double[] iq = new double[2 * (int) recording.samples()];
        try (SampleReader reader = recording.reader(channel)) {
            assertThat(reader.read(iq)).isEqualTo(recording.samples());
        }
        return iq;
    }

    private IqRecording pair(String global, String captures, String hex) throws IOException {
        String json = "{'global': {'core:version': '1.2.0', " + global + "}, 'captures': [" + captures
                + "], 'annotations': []}";
        Files.write(folder.resolve("x.sigmf-data"), HexFormat.of().parseHex(hex));
        return IqRecording.open(Files.writeString(folder.resolve("x.sigmf-meta"), json.replace('\'', '"')));
    }

    private static String reversed(String hex) {
        StringBuilder reversed = new StringBuilder();
        for (int at = hex.length(); at > 0; at -= 2) {
            reversed.append(hex, at - 2, at);
        }
        return reversed.toString();
    }
}
