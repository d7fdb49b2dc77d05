package org.cohrelay.recorded;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.cohrelay.cli.Main;
import org.cohrelay.testing.Needs;

/** Runs the program in this process, on this package's fixtures. */
final class RecordedFixtures {
    private RecordedFixtures() {}

    static Path fixture(String name) {
        return Needs.projectRoot()
                .resolve("hil-tests/src/test/resources/recorded")
                .resolve(name);
    }

    /** The lines that a command prints with {@code --json}. It must succeed. */
    static List<JsonNode> json(Object... args) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        String[] words = Stream.concat(Arrays.stream(args).map(String::valueOf), Stream.of("--json"))
                .toArray(String[]::new);
        int status = Main.run(out, err, words);
        assertThat(status).as(err.toString(StandardCharsets.UTF_8)).isZero();
        return new ObjectMapper()
                .readerFor(JsonNode.class)
                .<JsonNode>readValues(out.toByteArray())
                .readAll();
    }
}
