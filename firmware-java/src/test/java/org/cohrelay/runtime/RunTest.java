package org.cohrelay.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.cohrelay.testing.Await.soon;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.cohrelay.base.BadInputException;
import org.cohrelay.cli.Invocation;
import org.cohrelay.example.ComfortShare;
import org.cohrelay.function.Value;
import org.cohrelay.link.station.ArmingState;
import org.cohrelay.policy.Policies;
import org.cohrelay.sim.Trial;
import org.cohrelay.sim.emulation.Emulator;
import org.cohrelay.sim.emulation.LineSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class RunTest {
    private static final double NONE = Double.NaN;

    @TempDir
    Path folder;

    @Test
    void eachAccessorGivesWhatTheCommandPrints() throws IOException {
        List<String> lines = Invocation.of("run", "--nodes=4", "--rounds=3", "--seed=7", "--outage=n02:3", "--json")
                .out()
                .lines()
                .toList();
        List<Round> rounds = all(
                Run.on(Simulation.paperScenario(4).outage("n02", 3, 3)).seed(7).rounds(3));

        assertThat(rounds).map(Round::toJson).hasSize(3).isEqualTo(lines);
        Round last = rounds.get(2);
        RoundFigures figures = last.figures().orElseThrow();
        JsonNode json = new ObjectMapper().readTree(lines.get(2));
        assertThat(last.status()).isEqualTo(Round.Status.DEGRADED);
        assertThat(last.missing()).containsExactly("n02");
        Map.<String, Number>ofEntries(
                        Map.entry("/round", last.number()),
                        Map.entry("/nodes", last.nodes()),
                        Map.entry("/clipped", last.clipped()),
                        Map.entry("/soundings", last.soundings()),
                        Map.entry("/aggregations", last.aggregations()),
                        Map.entry("/values/mean", last.value("mean").orElseThrow()),
                        Map.entry(
                                "/standard_errors/mean",
                                last.standardError("mean").orElseThrow()),
                        Map.entry("/truth/mean", ((Value.Scalar) last.truth().get("mean")).value()),
                        Map.entry("/ideal_mse", last.idealMse().orElseThrow()),
                        Map.entry("/model_mse", figures.modelMse()),
                        Map.entry("/predicted_mse", figures.predictedMse()),
                        Map.entry("/measured_mse", figures.measuredMse()),
                        Map.entry("/direct_mse", figures.directMse()),
                        Map.entry("/node_power_mw", figures.nodePowerMw()),
                        Map.entry("/relay_power_mw", figures.relayPowerMw()))
                .forEach((key, value) ->
                        assertThat(json.at(key).asDouble(NONE)).as(key).isEqualTo(value.doubleValue()));
    }

    @Test
    void readingsFromMemoryGiveTheirMeansAndEndTheRun() {
        List<double[]> rows = List.of(new double[] {20, 21, 25}, new double[] {20, NONE, 22});

        List<Round> rounds = all(Run.on(Simulation.paperScenario(3).readings(rows)));

        assertThat(rounds).hasSize(2);
        assertThat(rounds.get(0).value("mean").orElseThrow()).isCloseTo(22, within(0.5));
        assertThat(rounds.get(1).value("mean").orElseThrow()).isCloseTo(21, within(0.5));
        assertThat(rounds.get(1).withoutReading()).containsExactly("n02");
    }

    @Test
    void aFunctionOfTheProgramsOwnIsComputedFromItsSensor() {
        Simulation stations = Simulation.paperScenario(4).sensor((round, node) -> node.equals("n03") ? 30 : 22);

        Round round = all(Run.on(stations)
                        .functions(List.of(new ComfortShare()))
                        .rounds(1))
                .get(0);

        assertThat(round.value("comfort").orElseThrow()).isCloseTo(0.75, within(0.1));
        assertThat(round.value("mean")).isEmpty();
    }

    @Test
    void badInputIsRefusedWithItsCause() {
        assertRefused(
                () -> all(Run.on(Simulation.paperScenario(2).readings(List.of(new double[3])))),
                "3 readings for 2 nodes");
        assertRefused(
                () -> all(Run.on(Simulation.paperScenario(2).sensor((round, node) -> Double.POSITIVE_INFINITY))),
                "\"n01\" is Infinity");
        assertRefused(() -> Run.on(Simulation.paperScenario(2)).policy(Policies.GENERAL), "only for allocate");
        assertRefused(
                () -> Run.on(Simulation.paperScenario(2)).functions(List.of(new ComfortShare(), new ComfortShare())),
                "same name");
        assertRefused(() -> Simulation.paperScenario(2).fade("n01", 1, 2, NONE), "loss of NaN");
        assertRefused(StationLinks::serial, "number of ports");
    }

    @Test
    void aStopFromAnotherThreadEndsTheWaitForTheNextRound() {
        try (Run run = Run.on(Simulation.paperScenario(1)).intervalSeconds(3600).start()) {
            assertThat(run.next()).isPresent();
            CompletableFuture<Optional<Round>> second = nextOnceWaiting(run);
            run.stop();
            assertThat(second.join()).isEmpty();
        }
    }

    @Test
    void closingFromAnotherThreadEndsTheWaitForReadings() {
        CompletableFuture<double[]> never = new CompletableFuture<>();
        Run run = Run.on(Simulation.paperScenario(1)
                        .readings(() -> Stream.generate(never::join).iterator()))
                .start();
        CompletableFuture<Optional<Round>> first = nextOnceWaiting(run);

        run.close();

        assertThat(first.join()).isEmpty();
        assertThat(run.next()).isEmpty();
        never.complete(new double[1]);
    }

    @Test
    void closingDisarmsStationsOnSerialLinksEvenOnAnInterruptedThread() {
        try (Emulator emulator = Emulator.start(
                Trial.gains(-70, -75, -80).start().world.testbed(),
                new LineSettings(1, 0, 0, 1),
                folder.resolve("ports"),
                note -> {})) {
            String[] ports = emulator.ports().stream().map(Path::toString).toArray(String[]::new);
            try (Run run = Run.on(StationLinks.serial(ports)).start()) {
                assertThat(run.next().orElseThrow().truth()).isEmpty();
                assertThat(emulator.arming()).contains(ArmingState.ARMED);
                Thread.currentThread().interrupt();
            }
            assertThat(Thread.interrupted()).isTrue();
            soon().untilAsserted(() ->
                    assertThat(emulator.arming()).contains(ArmingState.ORDERED).doesNotContain(ArmingState.ARMED));
        }
    }

    @Test
    void thePageIsServedUntilTheRunIsClosed() throws IOException {
        URI page;
        try (Run run =
                Run.on(Simulation.paperScenario(1)).livePage(LivePage.at("0")).start()) {
            page = run.pageUrl().orElseThrow();
            assertThat(run.next()).isPresent();
            try (InputStream metrics = page.resolve("metrics").toURL().openStream()) {
                assertThat(metrics).asString(StandardCharsets.UTF_8).contains("cohrelay_");
            }
        }
        assertThatThrownBy(() -> new Socket(page.getHost(), page.getPort()).close())
                .isInstanceOf(ConnectException.class);
    }

    @Test
    void aRecordedRunReplaysToTheSameRounds() {
        List<Round> live = all(Run.on(Simulation.paperScenario(3))
                .rounds(2)
                .record(Recording.in(folder).minFreeMb(0)));

        try (Replay replay = Replay.open(folder)) {
            assertThat(replay.stream().toList())
                    .allMatch(replayed -> replayed.mismatches().isEmpty())
                    .map(replayed -> replayed.round().toJson())
                    .containsExactly(live.get(0).toJson(), live.get(1).toJson());
        }
    }

    /** Asks for a round on a new thread, and returns once that thread is blocked. */
    private static CompletableFuture<Optional<Round>> nextOnceWaiting(Run run) {
        CompletableFuture<Optional<Round>> round = new CompletableFuture<>();
        Thread thread = new Thread(() -> round.complete(run.next()));
        thread.setDaemon(true);
        thread.start();
        soon().until(() ->
                thread.getState() == Thread.State.WAITING || thread.getState() == Thread.State.TIMED_WAITING);
        return round.orTimeout(60, TimeUnit.SECONDS);
    }

    private static List<Round> all(RunBuilder builder) {
        try (Run run = builder.start()) {
            return run.stream().toList();
        }
    }

    private static void assertRefused(Runnable action, String cause) {
        assertThatThrownBy(action::run).isInstanceOf(BadInputException.class).hasMessageContaining(cause);
    }
}
