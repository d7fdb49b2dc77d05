package org.cohrelay.example;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import org.cohrelay.sim.Trial;
import org.cohrelay.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Keeps docs/plugins.md the same as the examples that the build compiles. */
class PluginsPageTest {
    @ParameterizedTest
    @ValueSource(strings = {"ThriftyPolicy", "ComfortShare", "FractionAbove"})
    void thePageShowsTheExampleAsItIs(String name) throws IOException {
        String source = read("firmware-java/src/test/java/org/cohrelay/example/" + name + ".java");
        assertThat(read("docs/plugins.md")).contains("```java\n" + source + "```");
    }

    @Test
    void thePagesFunctionWorksOverTheAir() {
        Trial trial = Trial.paper(2, 8)
                .function(new ComfortShare())
                .readings(() -> new double[] {18, 19, 20, 21, 22, 23, 24, 25})
                .start();

        assertThat(Trial.value(trial.rounds(2).get(1), "comfort")).isCloseTo(5.0 / 8, within(0.05));
    }

    private static String read(String path) throws IOException {
        return Files.readString(Needs.projectRoot().resolve(path));
    }
}
