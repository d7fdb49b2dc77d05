package org.cohrelay.iq.sigmf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import java.util.Random;
import org.cohrelay.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SigmfWriterTest {
    @TempDir
    Path folder;

    @Test
    void whatItWritesValidatesAgainstTheOfficialSchema() throws IOException {
        Schema schema = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(Files.readString(Needs.shared("data/sigmf/schema/sigmf-schema.json")));
        try (SigmfWriter writer = writer(Datatype.CI16_LE)) {
            assertThat(schema.validate(metadata(), InputFormat.JSON)).isEmpty();
            writer.startCapture(Map.of("core:frequency", 2.45e9, "core:datetime", "2026-01-02T03:04:05.678Z"));
            writer.write(new double[8], 4);
            writer.startCapture(Map.of("core:global_index", 1000));
            writer.write(new double[8], 4);
            writer.annotate(4, 4, Map.of("core:label", "slot 2"));
            writer.annotate(0, 4, Map.of("core:label", "slot \"1\""));
        }

        assertThat(schema.validate(metadata(), InputFormat.JSON)).isEmpty();
        assertThat(schema.validate(metadata().replace("ci16_le", "ci12_le"), InputFormat.JSON))
                .isNotEmpty();
        IqRecording recording = IqRecording.open(folder.resolve("x"));
        assertThat(recording.notes()).isEmpty();
        assertThat(recording.captures()).extracting(Capture::sampleStart).containsExactly(0L, 4L);
        assertThat(recording.annotations()).isEqualTo(2);
    }

    @Test
    void floatsComeBackExactlyWithAMatchingChecksum() throws IOException {
        double[] iq = new Random(1).doubles(50_000).map(value -> (float) value).toArray();
        try (SigmfWriter writer = writer(Datatype.CF32_LE)) {
            writer.write(iq, iq.length / 2);
        }

        IqRecording recording = IqRecording.open(folder.resolve("x"));
        assertThat(IqRecordingTest.all(recording, 0)).isEqualTo(iq);
        assertThat(Inspection.of(recording).checksumMatches()).contains(true);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("x.sigmf-data", "x.sigmf-meta");
    }

    @Test
    void integersAreRoundedAndClipped() throws IOException {
        try (SigmfWriter writer = writer(Datatype.CI16_LE)) {
            writer.write(new double[] {0.5, 1.6 / 32768, 2, -2}, 2);
        }

        assertThat(folder.resolve("x.sigmf-data"))
                .hasBinaryContent(HexFormat.of().parseHex("00400200ff7f0080"));
    }

    @Test
    void thePairOpensWhileItIsBeingWritten() throws IOException {
        try (SigmfWriter writer = writer(Datatype.CF32_LE)) {
            writer.write(new double[] {0.5, 0.25}, 1);
            writer.annotate(0, 1, Map.of());
            writer.commit();
            writer.annotate(1, 1, Map.of());

            IqRecording unfinished = IqRecording.open(folder.resolve("x"));
            assertThat(IqRecordingTest.all(unfinished, 0)).containsExactly(0.5, 0.25);
            assertThat(unfinished.annotations()).isEqualTo(1);
        }
    }

    @Test
    void anEarlierRecordingIsNeverOverwritten() throws IOException {
        writer(Datatype.CF32_LE).close();

        assertThatThrownBy(() -> writer(Datatype.CI16_LE)).isInstanceOf(FileAlreadyExistsException.class);
        assertThat(metadata()).contains("cf32_le");
    }

    private SigmfWriter writer(Datatype datatype) throws IOException {
        return new SigmfWriter(folder.resolve("x"), datatype, 1e6, Map.of("core:description", "A test"));
    }

    private String metadata() throws IOException {
        return Files.readString(folder.resolve("x.sigmf-meta"));
    }
}
