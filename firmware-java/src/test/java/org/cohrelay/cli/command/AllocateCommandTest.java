package org.cohrelay.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cohrelay.cli.Invocation;
import org.cohrelay.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AllocateCommandTest {
    private static final Path SURVEY = Needs.projectRoot().resolve("docs/examples/survey.csv");

    @TempDir
    Path folder;

    @Test
    void theTableGivesEachNodeAndNamesThoseThatCannotCount() throws IOException {
        // An SNR of 100 gives the Wiener weight 100/101.
        Path file = links("near,sink,-80\nhidden,relay,-80\nlost,near,-60\nrelay,sink,-80\n");
        assertThat(Invocation.of("allocate", file, "--policy", "aircomp").out())
                .containsPattern("near +-80.0 +- +- +10.00 +0.990\n")
                .containsPattern("aircomp +2.010 +3.333 +0\n")
                .containsPattern("Unreachable.*\"lost\"")
                .containsPattern("left silent.*\"hidden\"");
        assertThat(json("allocate", file, "--json").get("unreachable").toString())
                .isEqualTo("[\"lost\"]");
    }

    @Test
    void flagsARelayOverItsLimitUntilTheLimitIsEnforced() {
        assertThat(Invocation.of("allocate", SURVEY, "--relay-max-power-dbm=-10")
                        .out())
                .contains("The relay is over its limit of 0.1000 mW");
        assertThat(Invocation.of("allocate", SURVEY, "--relay-max-power-dbm=-10", "--enforce-relay-limit")
                        .out())
                .containsPattern("cohrelay\\+ .* 0.1000\n")
                .doesNotContain("over its limit");
    }

    @Test
    void idsStayText() throws IOException {
        Path file = links("a\u202eb\\,sink,-80\nrelay,sink,-80\n");
        assertThat(Invocation.of("allocate", file).out())
                .doesNotContain("\u202e")
                .contains("a\\u202eb");
        assertThat(json("allocate", file, "--json").at("/nodes/0/id").asText()).isEqualTo("a\u202eb\\");
    }

    @ParameterizedTest
    @ValueSource(strings = {"cohrelay+", "optimal"})
    void autoRanksEveryStationAsNamingItWould(String policy) throws IOException {
        JsonNode automatic = json("allocate", SURVEY, "--policy", policy, "--relay", "auto", "--json");
        List<Float> errors = new ArrayList<>();
        for (JsonNode candidate : automatic.get("relay_ranking")) {
            JsonNode named = json(
                    "allocate",
                    SURVEY,
                    "--policy",
                    policy,
                    "--relay",
                    candidate.get("relay").asText(),
                    "--json");
            assertThat(candidate.get("mse")).isEqualTo(named.get("mse"));
            errors.add(named.get("mse").floatValue());
        }
        assertThat(errors)
                .hasSize(11)
                .isSorted()
                .startsWith(automatic.get("mse").floatValue());
        assertThat(automatic.get("relay")).isEqualTo(automatic.at("/relay_ranking/0/relay"));
    }

    @Test
    void autoTakesTheOnlyBridgeToTheFarNodes() throws IOException {
        Path file = links("near,sink,-70\nbridge,sink,-70\nfar1,bridge,-70\nfar2,bridge,-70\nfar1,far2,-50\n");
        assertThat(Invocation.of("allocate", file, "--relay", "auto", "--relay-share", 0.6)
                        .out())
                .containsPattern("best first:\nrelay .*\nbridge .*\nnear .*\n\n")
                .contains("relay \"bridge\"");
    }

    @Test
    void autoRefusesASurveyTooLargeToRank() throws IOException {
        Path file = links(
                IntStream.range(0, 4000).mapToObj(k -> "n" + k + ",sink,-80\n").collect(Collectors.joining()));
        assertRefused(Invocation.of("allocate", file, "--relay", "auto"), "would try 4,000 candidates");
    }

    @Test
    void autoNeedsAStationThatTheSinkHears() throws IOException {
        Path file = links("a,sink,-Inf\na,b,-70\n");
        assertRefused(Invocation.of("allocate", file, "--relay", "auto"), "no station with a link to the sink");
    }

    @ParameterizedTest
    @CsvSource({
        "--relay-share, 30, 0.3 for 30 %",
        "--gamma, 0, --gamma is 0",
        "--theta, -1, --theta is -1",
        "--max-power-dbm, 1000, not mW",
        "--relay-max-power-dbm, -1e300, --relay-max-power-dbm is",
        "--noise-dbm, 90, such as -90",
        "--node-power-mw, -3, not dBm",
        "--policy, best, Use one of aircomp"
    })
    void refusesAValueOutOfRange(String option, String value, String message) {
        assertRefused(Invocation.of("allocate", SURVEY, option + "=" + value), message);
    }

    private static void assertRefused(Invocation run, String message) {
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).hasLineCount(1).contains(message);
    }

    private Path links(String rows) throws IOException {
        return Files.writeString(folder.resolve("links.csv"), "from,to,gain_db\n" + rows);
    }

    private static JsonNode json(Object... args) throws IOException {
        return new ObjectMapper().readTree(Invocation.of(args).out());
    }
}
