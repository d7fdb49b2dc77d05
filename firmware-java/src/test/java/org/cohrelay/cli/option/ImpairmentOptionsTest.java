package org.cohrelay.cli.option;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cohrelay.cli.Invocation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code --impairments field}, the {@code --sim} options and {@code --no-wait}, through the real commands. */
class ImpairmentOptionsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "sim-walk-hz, 35",
        "sim-drift-hz, 100",
        "sim-offset-hz, 5",
        "sim-latency-ms, 1000",
        "sim-jitter-deg, 5",
        "sim-echo-us, 2"
    })
    void eachOptionChangesTheIdealPresetAsAFlagOrAsAKeyAndZeroDoesNot(String key, int value) throws IOException {
        Path file = Files.writeString(folder.resolve("air.toml"), "impairments = 'ideal'\n" + key + " = " + value);
        String plain = rounds("--impairments ideal --shared-reference");

        String changed = rounds("--impairments ideal --shared-reference --" + key + " " + value);

        assertThat(changed).isNotEqualTo(plain).isEqualTo(rounds("--shared-reference --config " + file));
        assertThat(rounds("--impairments ideal --shared-reference --" + key + " 0"))
                .isEqualTo(plain);
    }

    @ParameterizedTest
    @CsvSource({
        "--sim-walk-hz, 10000",
        "--sim-drift-hz, 10000",
        "--sim-offset-hz, 10000",
        "--sim-latency-ms, 1000",
        "--sim-jitter-deg, 90",
        "--sim-echo-us, 100"
    })
    void aValueOutOfRangeIsRefusedWithTheRangeAndTheLargestOneRuns(String option, int max) {
        for (String value : List.of("-1", String.valueOf(max + 1))) {
            Invocation refused = Invocation.of("run", option + "=" + value);

            assertThat(refused.status()).isEqualTo(2);
            assertThat(refused.err()).contains(option + " is ", "from 0 to " + max + ",");
        }
        assertThat(rounds("--impairments field --turnaround-ms 8 " + option + " " + max))
                .hasLineCount(3);
    }

    @Test
    @Timeout(120)
    void noWaitGivesTheRoundsOfARunThatWaits() {
        String field = "--impairments field --turnaround-ms 8";

        assertThat(rounds(field + " --interval 0.3 --no-wait"))
                .isEqualTo(rounds(field + " --interval 0.3"))
                .isNotEqualTo(rounds(field + " --no-wait"));
        assertThat(rounds(field + " --interval 86400 --no-wait")).hasLineCount(3);
    }

    private static String rounds(String options) {
        Invocation run = Invocation.of((Object[]) ("run --nodes 2 --rounds 3 --json " + options).split(" ", -1));
        assertThat(run.err()).doesNotContain("Exception");
        assertThat(run.out()).isNotEmpty();
        return run.out();
    }
}
