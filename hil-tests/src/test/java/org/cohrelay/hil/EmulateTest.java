package org.cohrelay.hil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.cohrelay.testing.Await;
import org.cohrelay.testing.ChildProcess;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged {@code emulate} and {@code run}, as two processes. */
class EmulateTest {
    @TempDir
    Path folder;

    /** Equal lines mean equal MSE, and that no value or factor was corrupted in either direction. */
    @Test
    void fiftyNodesOnNoisyLinesGiveTheRoundsOfTheInProcessRadio() {
        Object[] world = {"--seed", 3, "--function", "mean,variance", "--sounding-interval", 8};
        try (ChildProcess emulate = emulate(join(world, "--bit-error-rate", "1e-4"));
                ChildProcess direct =
                        ChildProcess.packaged(join(new Object[] {"run", "--json", "--rounds", 20}, world));
                ChildProcess serial = run("--rounds", 20)) {
            assertThat(serial.awaitExit()).isZero();
            assertThat(direct.awaitExit()).isZero();
            assertThat(serial.json()).isEqualTo(direct.jsonWithoutTruth());
            assertThat(serial.json()).allMatch(round -> round.get("nodes").asInt() == 50);
            assertThat(serial.json().stream().filter(status("ok"))).hasSizeGreaterThanOrEqualTo(19);
            emulate.awaitJson(0, disarmed("ordered"));
        }
    }

    @Test
    void theConfigurationCarriesTheLimitsAndTheSyncMode() {
        Object[] world = {"--nodes", 4, "--max-power-dbm", 13, "--impairments", "ideal", "--policy", "optimal"};
        try (ChildProcess emulate = emulate(join(world, "--node-ports", 2, "--baud", 0));
                ChildProcess direct =
                        ChildProcess.packaged(join(new Object[] {"run", "--json", "--rounds", 3}, world));
                ChildProcess serial = run("--rounds", 3, "--nodes", 9)) {
            assertThat(serial.awaitExit()).isZero();
            assertThat(direct.awaitExit()).isZero();
            assertThat(serial.json()).isEqualTo(direct.jsonWithoutTruth());
            assertThat(serial.err()).contains("--nodes: for the simulated air");
            assertThat(emulate.json().get(0).get("ports")).hasSize(4);
            emulate.stop();
        }
    }

    /** An hour between rounds would time the test out, if either process waited for it. */
    @Test
    void theFieldImpairmentsAndNoWaitGiveTheRoundsOfTheInProcessRadio() {
        Object[] world = ("--nodes 4 --impairments field --sim-walk-hz 3 --sim-drift-hz 1 --sim-offset-hz 0.1"
                        + " --sim-latency-ms 6 --sim-jitter-deg 2 --sim-echo-us 1 --turnaround-ms 6 --interval 3600"
                        + " --no-wait")
                .split(" ", -1);
        try (ChildProcess emulate = emulate(join(world, "--baud", 0));
                ChildProcess direct =
                        ChildProcess.packaged(join(new Object[] {"run", "--json", "--rounds", 3}, world));
                ChildProcess serial = run("--rounds", 3)) {
            assertThat(serial.awaitExit()).isZero();
            assertThat(direct.awaitExit()).isZero();
            assertThat(serial.json()).isEqualTo(direct.jsonWithoutTruth()).anyMatch(round -> round.has("values"));
            assertThat(serial.err()).doesNotContain("ignored");
            emulate.stop();
        }
    }

    @Test
    void noWaitLeavesTheIntervalOnSerialLinksAndSaysSo() {
        try (ChildProcess emulate = emulate("--nodes", 2, "--interval", 600);
                ChildProcess paced = run("--no-wait")) {
            paced.awaitJson(0, status("ok"));
            Await.pause(Duration.ofSeconds(1));

            assertThat(paced.json()).hasSize(1);
            assertThat(paced.err()).contains("--no-wait: ", "ignored on serial links");
            paced.stop();
            emulate.stop();
        }
    }

    @Test
    void theControllerOutlivesAKilledTestbed() throws IOException {
        try (ChildProcess first = emulate("--nodes", 5);
                ChildProcess controller = run()) {
            String config = Files.readString(config());
            int running = controller.awaitJson(0, status("ok"));
            first.kill();
            int lost = controller.awaitJson(running, status("lost"));
            assertThat(controller.json().get(lost).has("values")).isFalse();

            try (ChildProcess second = emulate("--nodes", 5)) {
                int back = controller.awaitJson(lost, status("ok"));
                assertThat(controller.json().get(back).get("nodes").asInt()).isEqualTo(5);
                assertThat(Files.readString(config())).isEqualTo(config);

                second.signal("STOP");
                controller.awaitJson(controller.out().size(), status("lost"));
                // A frozen testbed must not block the shutdown.
                controller.stop();
            }
        }
    }

    @Test
    void stationsStayArmedBetweenRoundsAndDisarmWhenTheControllerIsKilled() throws IOException {
        Path readings = Files.writeString(folder.resolve("readings.csv"), "n01,n02\n10,12\n20,22\n30,32\n");
        try (ChildProcess emulate = emulate("--nodes", 2, "--readings", readings)) {
            try (ChildProcess slow = run("--interval", 600)) {
                slow.awaitJson(0, status("ok"));
                Await.pause(Duration.ofMillis(2500));
                assertThat(emulate.json()).noneMatch(event -> event.has("cause"));
                slow.kill();
            }
            emulate.awaitJson(0, disarmed("timed_out"));

            // The next controller counts from round 1 too, and gets the next row; the file then starts again.
            try (ChildProcess next = run("--rounds", 3)) {
                assertThat(next.awaitExit()).isZero();
                assertThat(next.json().stream()
                                .mapToDouble(round -> round.at("/values/mean").asDouble())
                                .toArray())
                        .containsExactly(new double[] {21, 31, 11}, within(2.0));
            }
            assertThat(emulate.err()).contains("starts again");
        }
    }

    private Path config() {
        return folder.resolve("a, \"testbed\".toml");
    }

    /** Returns once it is ready. */
    private ChildProcess emulate(Object... options) {
        ChildProcess emulate =
                ChildProcess.packaged(join(new Object[] {"emulate", "--json", "--write-config", config()}, options));
        emulate.awaitJson(0, event -> event.get("event").asText().equals("ready"));
        return emulate;
    }

    private ChildProcess run(Object... options) {
        return ChildProcess.packaged(join(new Object[] {"run", "--json", "--config", config()}, options));
    }

    private static Object[] join(Object[] first, Object... rest) {
        return Stream.concat(Stream.of(first), Stream.of(rest)).toArray();
    }

    private static Predicate<JsonNode> status(String status) {
        return round -> round.get("status").asText().equals(status);
    }

    private static Predicate<JsonNode> disarmed(String cause) {
        return event ->
                event.get("armed").asInt() == 0 && event.path("cause").asText().equals(cause);
    }
}
