package org.cohrelay.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** A recording that a release made must replay to the rounds that the release printed. */
class ReleasedRecordingTest {
    @ForEachRelease
    void everyRoundIsReproduced(Release release) throws IOException {
        List<String> printed = release.lines("recording.jsonl");

        List<JsonNode> replayed = CommandResult.of("replay", release.fixture("recording"), "--json", "--check")
                .json();

        assertThat(replayed).isNotEmpty().hasSameSizeAs(printed);
        for (int index = 0; index < printed.size(); index++) {
            assertSameRound(replayed.get(index), new ObjectMapper().readTree(printed.get(index)));
        }
    }

    /** A better decoder may move a real value within its noise, but not a count. */
    private static void assertSameRound(JsonNode replayed, JsonNode printed) {
        JsonNode round = printed.get("round");
        for (String key : List.of("round", "status", "nodes", "missing", "without_reading", "truth")) {
            assertThat(replayed.get(key)).as("%s in round %s", key, round).isEqualTo(printed.get(key));
        }
        for (Map.Entry<String, JsonNode> function : printed.path("values").properties()) {
            String name = function.getKey();
            JsonNode value = replayed.path("values").path(name);
            JsonNode error = printed.get("standard_errors").get(name);
            if (error == null) {
                assertThat(value).as("%s in round %s", name, round).isEqualTo(function.getValue());
            } else {
                assertThat(value.asDouble(Double.NaN))
                        .as("%s in round %s", name, round)
                        .isCloseTo(function.getValue().asDouble(), within(2 * error.asDouble()));
            }
        }
    }
}
