package org.cohrelay.io.recording;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.cohrelay.cli.Invocation;

/** Records and replays small simulated runs, and edits what they leave on disk. */
final class Runs {
    private Runs() {}

    static Invocation record(Path folder, String options) {
        Invocation run =
                Invocation.of(Stream.concat(Stream.of("run", "--record", folder), Arrays.stream(options.split(" ", -1)))
                        .toArray());
        assertThat(run.status()).as(run.err()).isZero();
        return run;
    }

    static Invocation replay(Path folder) {
        Invocation replay = Invocation.of("replay", folder, "--json");
        assertThat(replay.status()).as(replay.err()).isZero();
        return replay;
    }

    static List<JsonNode> rounds(Invocation run) throws IOException {
        return JournalJson.MAPPER
                .readerFor(JsonNode.class)
                .without(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                .<JsonNode>readValues(run.out())
                .readAll();
    }

    /** Copies the first run of a folder of runs. */
    static void copy(Path folder, Path run) throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve("run-0001"))) {
            for (Path file : files.toList()) {
                Files.copy(file, run.resolve(file.getFileName()));
            }
        }
    }

    static void editJournal(Path run, UnaryOperator<String> edit) throws IOException {
        Path journal = run.resolve("journal.jsonl");
        String before = Files.readString(journal);
        String after = edit.apply(before);
        assertThat(after).isNotEqualTo(before);
        Files.writeString(journal, after);
    }
}
