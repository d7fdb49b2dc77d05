package org.cohrelay.example;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import org.cohrelay.testing.Needs;
import org.junit.jupiter.api.Test;

/** Keeps docs/library.md the same as the example that the build compiles. */
class LibraryPageTest {
    @Test
    void thePageShowsTheExampleAsItIs() throws IOException {
        String source = read("firmware-java/src/test/java/org/cohrelay/example/HalfPowerStudy.java");
        assertThat(read("docs/library.md")).contains("```java\n" + source + "```");
    }

    @Test
    void thePageShowsWhatTheExamplePrints() throws IOException {
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        PrintStream original = System.out;
        System.setOut(new PrintStream(printed, true, UTF_8));
        try {
            HalfPowerStudy.main(new String[0]);
        } finally {
            System.setOut(original);
        }
        // The example follows the user's decimal mark.
        assertThat(read("docs/library.md"))
                .contains("```text\n" + printed.toString(UTF_8).replace(',', '.') + "```");
    }

    private static String read(String path) throws IOException {
        return Files.readString(Needs.projectRoot().resolve(path));
    }
}
