package org.cohrelay.recorded;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.cohrelay.iq.sigmf.Inspection;
import org.cohrelay.iq.sigmf.IqRecording;
import org.cohrelay.testing.ChildProcess;
import org.cohrelay.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The packaged program records, and is finished, killed, or refused room by the kernel. */
class InterruptedRecordingTest {
    @TempDir
    Path folder;

    @Test
    void aFinishedRunIsValidSigmfWithItsChecksums() throws IOException {
        RecordedFixtures.json("run", "--nodes", 3, "--rounds", 3, "--record", folder);

        assertThat(validPairs()).hasSize(2).allSatisfy(pair -> {
            assertThat(pair.notes()).isEmpty();
            assertThat(Inspection.of(pair).checksumMatches()).contains(true);
        });
    }

    @Test
    void afterKillNineItReplaysUpToItsLastWholeRound() throws IOException {
        try (ChildProcess run =
                ChildProcess.packaged("run", "--nodes", 3, "--rounds", 1_000_000, "--json", "--record", folder)) {
            Path journal = folder.resolve("run-0001/journal.jsonl");
            run.await(
                    "some rounds",
                    program -> program.out().size() > 20 && journal.toFile().length() > 40_000);
            run.kill();

            List<JsonNode> replayed = RecordedFixtures.json("replay", folder, "--check");

            int whole = (int) Files.readString(journal)
                            .chars()
                            .filter(letter -> letter == '\n')
                            .count()
                    - 1;
            int both = Math.min(whole, run.out().size() - 1);
            assertThat(replayed).hasSize(whole).hasSizeGreaterThan(5);
            assertThat(replayed.stream().limit(both).map(JsonNode::toString))
                    .isEqualTo(run.out().subList(0, both));
            assertThat(validPairs()).hasSize(2);
        }
    }

    /** With a histogram the IQ outgrows the journal, so the two cases hit the size limit in different files. */
    @ParameterizedTest
    @ValueSource(strings = {"mean", "histogram:0:40:40"})
    void whenTheKernelRefusesAWriteRoundsGoOnAndWhatWasWrittenOpens(String function) throws IOException {
        String limited =
                "ulimit -f 39; exec \"$0\" -XX:-UsePerfData -jar \"$1\" run --nodes 1 --rounds 30 --json --function $2 --record \"$3\"";
        try (ChildProcess run = new ChildProcess(new ProcessBuilder(
                "bash",
                "-c",
                limited,
                ChildProcess.java(),
                ChildProcess.jar().toString(),
                function,
                folder.toString()))) {
            assertThat(run.awaitExit()).as(run.err()).isZero();

            List<JsonNode> replayed = RecordedFixtures.json("replay", folder, "--check");

            assertThat(run.json()).hasSize(30).startsWith(replayed.toArray(JsonNode[]::new));
            assertThat(run.err()).containsOnlyOnce("Recording has stopped after round " + replayed.size() + ": ");
            assertThat(validPairs())
                    .isNotEmpty()
                    .allSatisfy(pair -> assertThat(pair.notes()).isEmpty());
        }
    }

    private List<IqRecording> validPairs() throws IOException {
        Schema schema = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(Files.readString(Needs.shared("data/sigmf/schema/sigmf-schema.json")));
        List<IqRecording> pairs = new ArrayList<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path meta : files.filter(file -> file.toString().endsWith(".sigmf-meta"))
                    .toList()) {
                assertThat(schema.validate(Files.readString(meta), InputFormat.JSON))
                        .isEmpty();
                pairs.add(IqRecording.open(meta));
            }
        }
        return pairs;
    }
}
