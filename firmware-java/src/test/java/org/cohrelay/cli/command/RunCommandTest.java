package org.cohrelay.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cohrelay.cli.Invocation;
import org.cohrelay.testing.ChildProcess;
import org.cohrelay.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RunCommandTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    @TempDir
    Path folder;

    @Test
    void aJsonLineHasThePromisedKeys() throws IOException {
        List<JsonNode> lines = lines("--nodes", 5, "--rounds", 2, "--function", "mean,histogram:15:27:3");

        assertThat(lines).hasSize(2);
        JsonNode line = lines.get(1);
        assertThat(line.fieldNames())
                .toIterable()
                .contains("predicted_mse", "measured_mse", "node_power_mw", "relay_power_mw");
        assertThat(line.get("round").asInt()).isEqualTo(2);
        assertThat(line.get("status").asText()).isEqualTo("ok");
        assertThat(line.get("nodes").asInt()).isEqualTo(5);
        assertThat(line.get("missing")).isEmpty();
        assertThat(line.at("/values/mean").asDouble())
                .isCloseTo(line.at("/truth/mean").asDouble(), within(0.3));
        assertThat(line.get("truth").get("histogram:15:27:3")).hasSize(3);
    }

    @Test
    void aSignalEndsTheWaitForAQuietPipe() throws IOException, InterruptedException {
        try (ChildProcess run = ChildProcess.cohrelay(folder, "run", "--nodes", 2, "--readings", "-")) {
            run.type("n01,n02\n20.5,21.5\n");
            run.printed("round +1 ");

            assertThat(run.stop()).contains("1 round");
        }
    }

    @Test
    void theSameSeedGivesTheSameOutputAndAnotherDoesNot() {
        Function<Integer, String> run = seed -> Invocation.of(
                        "run",
                        "--nodes",
                        4,
                        "--rounds",
                        3,
                        "--bursts",
                        0.1,
                        "--coherence-time",
                        20,
                        "--seed",
                        seed,
                        "--json")
                .out();

        assertThat(run.apply(7)).isNotEmpty().isEqualTo(run.apply(7)).isNotEqualTo(run.apply(8));
    }

    @Test
    void aPersonSeesEachRoundThenASummaryBesideDirectAirComp() {
        Invocation run = Invocation.of("run", "--nodes", 4, "--outage", "n02:3-3");

        assertThat(run.status()).isZero();
        assertThat(run.out())
                .containsPattern("round   2  ok +mean [\\d.]+ \\(true [\\d.]+, error [-+]")
                .containsPattern("round   3  degraded .*missing .n02")
                .contains("20 rounds:", "direct AirComp");
    }

    @Test
    void itStopsAtTheEndOfTheReadings() throws IOException {
        Path links = Files.writeString(
                folder.resolve("links.csv"), "from,to,gain_db\nrelay,sink,-55\na,sink,-70\nb,relay,-60\n");
        Path readings = Files.writeString(folder.resolve("readings.csv"), "time,b,a\n1,3,5\n2,,7\n");

        List<JsonNode> lines = lines("--links", links, "--readings", readings, "--policy", "cohrelay");

        assertThat(lines).hasSize(2);
        assertThat(lines.get(0).at("/values/mean").asDouble()).isCloseTo(4, within(0.2));
        assertThat(lines.get(1).at("/values/mean").asDouble()).isCloseTo(7, within(0.2));
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "1"})
    void relayingNoNodeOrEveryNodeWorks(String share) throws IOException {
        JsonNode line =
                lines("--nodes", 4, "--rounds", 1, "--relay-share", share).get(0);

        assertThat(line.get("status").asText()).isEqualTo("ok");
        assertThat(line.get("relay_power_mw").asDouble() > 0).isEqualTo(share.equals("1"));
    }

    @Test
    void linksWithNoGainGiveLostRoundsAndNoNaN() throws IOException {
        Path links = Files.writeString(folder.resolve("links.csv"), "from,to,gain_db\nrelay,sink,-80\na,sink,-Inf\n");

        Invocation run = Invocation.of("run", "--links", links, "--rounds", 2, "--json");

        assertThat(run.out()).contains("\"status\":\"lost\"").doesNotContain("NaN", "\"values\"");
        assertThat(run.err()).containsOnlyOnce("Nothing reached the sink");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --nodes 0 | from 1 to 1000
            --rounds 0 | --rounds is 0
            --policy general | only for allocate
            --impairments perfect | Use ideal, tcxo, crystal or field
            --function median | is unknown
            --outage n99:3 | which is no station
            --outage relay:9-3 | ends before it starts
            --fade n01:3 | Write it like n01:10-20:30
            --bursts 10 | such as 0.1
            --coherence-time 0 | in seconds
            --relay auto | no survey
            --turnaround-ms 1 | from 5 to 250
            """)
    void badOptionsGiveOneMessageAndNoRound(String options, String message) {
        Invocation run = Invocation.of((Object[]) ("run " + options).split(" ", -1));

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains(message).hasLineCount(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --policy optimal --node-power-mw 0 | Raise --node-power-mw
            --outage relay:1 | does not hear the relay
            --coherence-time 0.05 | the channels fade faster
            """)
    void aRoundThatIsNotOkComesWithItsCause(String options, String note) {
        Invocation run = Invocation.of((Object[]) ("run --nodes 5 --rounds 2 " + options).split(" ", -1));

        assertThat(run.err()).contains(note);
    }

    @Test
    void aBadLastLineOfReadingsGivesNoPartialResult() throws IOException {
        Path readings = Files.writeString(folder.resolve("readings.csv"), "n01,n02\n1,2\n3,warm\n");

        Invocation run = Invocation.of("run", "--nodes", 2, "--readings", readings);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("readings.csv, line 3");
    }

    @Test
    void intelLabTemperaturesOverGrenobleLinksFollowTheTrueMean() throws IOException {
        Path readings = Needs.shared("data/readings/intel-lab-temperature.csv");
        List<String> rows = Files.readAllLines(readings);

        List<JsonNode> lines = lines("--links", Needs.shared("data/links/grenoble-50.csv"), "--readings", readings);

        assertThat(lines)
                .hasSize(144)
                .allMatch(line -> line.get("relay_power_mw").asDouble() <= 10);
        double meanSquare = IntStream.range(20, 144)
                .mapToDouble(i -> lines.get(i).at("/values/mean").asDouble()
                        - Arrays.stream(rows.get(i + 1).split(",", -1))
                                .mapToDouble(Double::parseDouble)
                                .average()
                                .orElseThrow())
                .map(error -> error * error)
                .average()
                .orElseThrow();
        assertThat(Math.sqrt(meanSquare)).isLessThan(0.15);
    }

    private static List<JsonNode> lines(Object... options) throws IOException {
        Invocation run = Invocation.of(Stream.concat(Stream.of("run", "--json"), Arrays.stream(options))
                .toArray());
        assertThat(run.status()).as(run.err()).isZero();
        return JSON.readerFor(JsonNode.class).<JsonNode>readValues(run.out()).readAll();
    }
}
