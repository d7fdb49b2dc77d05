package org.cohrelay.testdriver;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cohrelay.hil.VirtualBus;
import org.cohrelay.testing.ChildProcess;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged controller and five packaged stations, over pseudo-terminals and libSoapySDR. */
class SixProcessesTest {
    private static final int ROUNDS = 40;

    /** The rounds in which the controller finds the readings' centre and scale. */
    private static final int SETTLING_ROUNDS = 5;

    @TempDir
    Path folder;

    private final Map<String, ChildProcess> stations = new LinkedHashMap<>();
    private final Map<String, RadioProfile> radios = FiveStationLayout.radios();
    private List<VirtualBus> lines = List.of();

    @AfterEach
    void stop() {
        stations.values().forEach(ChildProcess::close);
        lines.forEach(VirtualBus::close);
    }

    @Test
    void aggregateNearThePerfectKnowledgeError() throws IOException {
        TestDriver.load();
        lines = List.of(line("to-sink", "sink"), line("to-relay", "relay"), line("to-nodes", "n1", "n2", "n3"));
        try (AirServer air = new AirServer(folder, FiveStationLayout.links(), radios)) {
            startStations(air);

            List<JsonNode> rounds = runController();

            // On a loaded machine a starved station can miss a round. Only such rounds are left out, never one for its
            // error.
            List<JsonNode> whole = rounds.stream()
                    .filter(round -> round.get("nodes").asInt() == 3
                            && round.get("missing").isEmpty())
                    .toList();
            double mse = whole.stream()
                    .mapToDouble(round -> round.get("measured_mse").asDouble())
                    .average()
                    .orElseThrow();
            System.out.printf(
                    "Six processes: %.3f times the perfect-knowledge MSE in %d rounds%n",
                    mse / FiveStationLayout.idealMse(), whole.size());
            assertThat(whole).as("%s", rounds).hasSizeGreaterThanOrEqualTo(ROUNDS * 9 / 10);
            assertThat(mse / FiveStationLayout.idealMse()).isBetween(0.9, 1.35);
            assertThat(rmsErrorOfMean(whole.subList(SETTLING_ROUNDS, whole.size())))
                    .isLessThan(0.25);
            assertThat(air.misuses()).isEmpty();

            air.change("n3", radio -> radio.unplugged = true);
            assertThat(stations.get("n3").awaitExit()).isEqualTo(1);
            assertThat(stations.get("n3").err()).contains("the radio sends no samples");
            stations.get("sink").stop();
            assertThat(air.<String>query("sink", radio -> radio.settings.get("tx.stream")))
                    .isEqualTo("closed");
        }
    }

    /** Each node has another kind of source. */
    private void startStations(AirServer air) throws IOException {
        Files.writeString(folder.resolve("temp1_input"), "24000\n");
        Files.writeString(
                folder.resolve("readings.csv"),
                IntStream.rangeClosed(1, ROUNDS)
                        .mapToObj(round -> firstNodesReading(round) + "\n")
                        .collect(Collectors.joining("", "n1\n", "")));
        start(air, "sink", "role = 'sink'");
        start(air, "relay", "role = 'relay'");
        start(air, "n1", "role = 'node'\naddress = 1\nreadings = 'readings.csv'");
        start(air, "n2", "role = 'node'\naddress = 2\nreadings = '-'\nreading-max-age = 600");
        start(air, "n3", "role = 'node'\naddress = 3\nsensor = 'temp1_input'");
        stations.get("n2").type("22.5\n");
        stations.values()
                .forEach(station ->
                        station.await("its ready line", own -> !own.out().isEmpty()));
        air.armTogether();
    }

    private void start(AirServer air, String id, String keys) throws IOException {
        String config = String.join(
                "\n",
                keys,
                "id = '" + id + "'",
                "port = '" + id + "'",
                "device = '" + air.device(id) + "'",
                "transmit = true",
                "full-scale-dbm = 20",
                "latency-samples = " + radios.get(id).latencySamples);
        Path file = Files.writeString(folder.resolve(id + ".toml"), config);
        Map<String, String> environment =
                Map.of("SOAPY_SDR_PLUGIN_PATH", TestDriver.load().toString());
        stations.put(id, ChildProcess.packaged(environment, "station", "--config", file));
    }

    private List<JsonNode> runController() throws IOException {
        Path config = Files.writeString(folder.resolve("run.toml"), "serial = ['to-sink', 'to-relay', 'to-nodes']");
        try (ChildProcess controller =
                ChildProcess.packaged("run", "--config", config, "--interval", 0, "--rounds", ROUNDS, "--json")) {
            for (int round = 0; round < ROUNDS; round++) {
                controller.awaitJson(round, anyRound -> true);
            }
            assertThat(controller.awaitExit()).as(controller.err()).isZero();
            return controller.json();
        }
    }

    private static double rmsErrorOfMean(List<JsonNode> rounds) {
        return Math.sqrt(rounds.stream()
                .mapToDouble(round -> round.at("/values/mean").asDouble()
                        - (firstNodesReading(round.get("round").asInt()) + 22.5 + 24) / 3)
                .map(error -> error * error)
                .average()
                .orElseThrow());
    }

    /** The mean swings by 1, so a row that is taken for the wrong round shows. */
    private static double firstNodesReading(int round) {
        return round % 2 == 0 ? 20 : 23;
    }

    private VirtualBus line(String... ends) {
        return new VirtualBus(Stream.of(ends).map(folder::resolve).toArray(Path[]::new));
    }
}
