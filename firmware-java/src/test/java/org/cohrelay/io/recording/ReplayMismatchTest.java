package org.cohrelay.io.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.cohrelay.cli.Invocation;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Editing a recording's settings makes this controller stand in for a later version that decides differently. */
class ReplayMismatchTest {
    private static final int ROUNDS = 14;

    @TempDir
    static Path recorded;

    private static List<JsonNode> printed = List.of();

    @TempDir
    Path folder;

    @BeforeAll
    static void recordOnce() throws IOException {
        printed = Runs.rounds(Runs.record(recorded, "--nodes 10 --sounding-interval 5 --json --rounds " + ROUNDS));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"gamma\":1.0 | \"gamma\":0.5 | Round 1 differs from the recording: .*in the allocation, ",
                "\"policy\":\"cohrelay+\",\"relay | \"policy\":\"optimal\",\"relay | in the allocation, ",
                "\"max_power_mw\":10.0,\"relay | \"max_power_mw\":3.0,\"relay | in a sounding, ",
                "\"sounding_interval\":5 | \"sounding_interval\":2 | one more sounding is asked for than was recorded",
                "\"sounding_interval\":5 | \"sounding_interval\":50 | a recorded sounding would not be asked for"
            })
    void differentDecisionsAreReportedAndEveryRoundKeepsItsValue(String from, String to, String mismatch)
            throws IOException {
        Runs.copy(recorded, folder);
        Runs.editJournal(folder, journal -> journal.replace(from, to));

        Invocation replay = Runs.replay(folder);

        assertThat(replay.err()).containsPattern(mismatch).contains("Of 14 rounds, ");
        assertNear(Runs.rounds(replay), printed, 2);
    }

    @Test
    void symbolsAreDecodedWithTheRecordedRangesAndProbes() throws IOException {
        Runs.copy(recorded, folder);
        // As if each reading had been 100 higher, and had been centred accordingly.
        Runs.editJournal(
                folder,
                journal -> Pattern.compile("(?<=\"centre\":)[^,]+")
                        .matcher(journal.replace("\"seed\":1}", "\"seed\":2}"))
                        .replaceAll(centre -> Double.toString(Double.parseDouble(centre.group()) + 100)));

        Invocation replay = Runs.replay(folder);

        assertThat(replay.err()).contains("in an aggregation, terms[0] centre is ");
        List<JsonNode> rounds = Runs.rounds(replay);
        for (int i = 0; i < ROUNDS; i++) {
            assertThat(mean(rounds.get(i))).isCloseTo(mean(printed.get(i)) + 100, within(1e-9));
            assertThat(rounds.get(i).get("measured_mse"))
                    .isEqualTo(printed.get(i).get("measured_mse"));
        }
    }

    @Test
    void aRoundWithFewerAggregationsThanAreAskedForDoesNotUpsetTheNext() throws IOException {
        Runs.copy(recorded, folder);
        Runs.editJournal(
                folder,
                journal -> journal.replaceFirst("(?m)^(\\{\"round\":1,.*),\\{\"call\":\"aggregation\".*$", "$1]}"));

        Invocation replay = Runs.replay(folder);

        assertThat(replay.err()).containsPattern("Round 1 differs .*one more aggregation is asked for");
        assertThat(Runs.rounds(replay).get(0).has("values")).isTrue();
        assertNear(Runs.rounds(replay).subList(1, ROUNDS), printed.subList(1, ROUNDS), 0.1);
    }

    @Test
    void roundingDifferencesAreReportedOnceAndFailNoCheck() throws IOException {
        Runs.copy(recorded, folder);
        Runs.editJournal(
                folder,
                journal -> Pattern.compile("(?<=\"(factor\":\\[|measured_mse\":|reach\":))[^,}]+")
                        .matcher(journal)
                        .replaceAll(number -> Double.toString(Double.parseDouble(number.group()) * (1 + 1e-7))));

        Invocation replay = Invocation.of("replay", folder, "--json", "--check");

        assertThat(replay.status()).as(replay.err()).isZero();
        assertThat(replay.err())
                .containsOnlyOnce("Round ")
                .contains("0 differed from the recording, and 14 more by rounding");
        assertNear(Runs.rounds(replay), printed, 1e-3);
    }

    private static void assertNear(List<JsonNode> rounds, List<JsonNode> expected, double standardErrors) {
        assertThat(rounds).hasSameSizeAs(expected);
        for (int i = 0; i < rounds.size(); i++) {
            JsonNode original = expected.get(i);
            assertThat(rounds.get(i).get("nodes")).isEqualTo(original.get("nodes"));
            assertThat(mean(rounds.get(i)))
                    .isCloseTo(
                            mean(original),
                            within(standardErrors
                                    * original.at("/standard_errors/mean").doubleValue()));
            assertThat(rounds.get(i).get("measured_mse").doubleValue())
                    .isLessThan(1.5 * original.get("measured_mse").doubleValue());
        }
    }

    private static double mean(JsonNode round) {
        return round.at("/values/mean").asDouble(Double.NaN);
    }
}
