package org.cohrelay.recorded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A recording in each version of the format, which must stay readable. Tuning the controller may make a replay
 * differ from it, but the values must stay right. If this fails, fix the code: users hold such recordings too.
 */
class CommittedRecordingTest {
    @ParameterizedTest
    @ValueSource(strings = {"version-1", "version-2"})
    void eachVersionStillGivesTheTrueValues(String version) throws IOException {
        Path run = RecordedFixtures.fixture(version);
        List<String> journal = Files.readAllLines(run.resolve("journal.jsonl"));

        List<JsonNode> rounds = RecordedFixtures.json("replay", run);

        assertThat(rounds).hasSize(10);
        for (int number = 1; number <= rounds.size(); number++) {
            JsonNode round = rounds.get(number - 1);
            JsonNode recorded = new ObjectMapper().readTree(journal.get(number)).get("result");
            assertThat(round.get("missing")).isEqualTo(recorded.get("missing"));
            assertThat(round.get("measured_mse").doubleValue()
                            / recorded.get("measured_mse").doubleValue())
                    .isBetween(0.7, 1.4);
            for (String function : List.of("mean", "geometric-mean")) {
                double error =
                        recorded.at("/values/" + function + "/standard_error").doubleValue();
                assertThat(round.at("/values/" + function).doubleValue())
                        .as("%s in round %d", function, number)
                        .isCloseTo(round.at("/truth/" + function).doubleValue(), within(4 * error));
            }
            for (String function : List.of("count-above:21", "histogram:16:26:4")) {
                assertThat(round.get("values").required(function))
                        .isEqualTo(round.get("truth").get(function));
            }
        }
        assertThat(rounds.get(5).get("missing").toString()).contains("relay");
    }
}
