package org.cohrelay.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.cohrelay.function.Value;
import org.cohrelay.sim.Trial;
import org.cohrelay.telemetry.report.RoundJson;
import org.cohrelay.telemetry.report.RoundReport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FunctionsOverTheAirTest {
    private static final int NODES = 12;

    private interface Sensor {
        double read(int round, int node, double gaussian);
    }

    private static Trial sensing(Sensor sensor, String... functions) {
        Random random = new Random(1);
        int[] round = {0};
        return Trial.paper(2, NODES)
                .functions(functions)
                .readings(() -> {
                    round[0]++;
                    return IntStream.range(0, NODES)
                            .mapToDouble(node -> sensor.read(round[0], node, random.nextGaussian()))
                            .toArray();
                })
                .start();
    }

    @Test
    void severalFunctionsComeOutOfOneExchange() {
        List<RoundReport> reports = sensing(
                        (round, node, noise) -> 10 + node,
                        "mean",
                        "sum",
                        "variance",
                        "geometric-mean",
                        "count-above:17.5",
                        "histogram:10:22:4")
                .rounds(5);

        for (RoundReport report : reports) {
            assertThat(Trial.value(report, "mean")).isCloseTo(15.5, within(0.3));
            assertThat(Trial.value(report, "sum")).isCloseTo(186, within(3.6));
            assertThat(Trial.value(report, "variance")).isCloseTo(143.0 / 12, withinPercentage(25));
            assertThat(Trial.value(report, "geometric-mean")).isCloseTo(15.103, within(0.3));
            assertThat(report.result().values().get("count-above:17.5")).isEqualTo(new Value.Count(4));
            assertThat(report.result().values().get("histogram:10:22:4"))
                    .isEqualTo(new Value.Counts(List.of(3L, 3L, 3L, 3L)));
        }
        assertThat(reports.subList(1, 5))
                .allMatch(report -> report.result().effort().aggregations() == 1);
    }

    @Test
    void theLargestHistogramHasEveryNodeInItsBin() {
        RoundReport report = sensing((round, node, noise) -> 20 * node + 0.5, "histogram:0:256:256")
                .rounds(3)
                .get(2);

        List<Long> counts = ((Value.Counts) report.result().values().get("histogram:0:256:256")).counts();
        assertThat(IntStream.range(0, NODES)
                        .filter(node -> counts.get(20 * node) >= 1)
                        .count())
                .isGreaterThanOrEqualTo(NODES - 1);
        assertThat(counts.stream().mapToLong(Long::longValue).sum()).isBetween(NODES - 1L, NODES + 6L);
    }

    @ParameterizedTest
    @CsvSource({"101325, 30", "0, 1", "-273, 0.01", "5e-20, 1e-20", "1e9, 1", "0, 1e90"})
    void readingsOfAnyMagnitudeAreRightFromTheFirstRound(double centre, double spread) {
        List<RoundReport> reports =
                sensing((round, node, noise) -> centre + spread * noise, "mean").rounds(4);

        assertThat(Trial.okShare(reports)).isEqualTo(1);
        assertThat(reports)
                .allSatisfy(report ->
                        assertThat(Trial.error(report, "mean") / spread).isCloseTo(0, within(0.1)));
    }

    @Test
    void readingsThatJumpClipAndAreSentAgain() {
        List<RoundReport> reports = sensing((round, node, noise) -> (round < 4 ? 20 : 1000) + noise, "mean")
                .rounds(6);

        assertThat(reports.get(3).result().effort().rescaled()).isTrue();
        assertThat(RoundJson.of(reports.get(3)).get("rescaled").asBoolean()).isTrue();
        assertThat(Trial.rmsError(reports.subList(3, 6), "mean")).isLessThan(0.1);
    }

    @Test
    void oneWildSensorStillCountsInFull() {
        List<RoundReport> reports = sensing((round, node, noise) -> node == 3 && round > 2 ? 122 : 20 + noise, "mean")
                .rounds(5);

        assertThat(Trial.value(reports.get(4), "mean")).isCloseTo((122 + 11 * 20) / 12.0, within(1.5));
    }

    @Test
    void twoNodesRecoverFromAnEarlySpikeAtOnce() {
        int[] round = {0};
        List<RoundReport> reports = Trial.gains(-86, -88, -80, -95, -72)
                .readings(() -> new double[] {21.4, ++round[0] == 4 ? 1021 : 20.9})
                .start()
                .rounds(10);

        assertThat(Trial.value(reports.get(0), "mean")).isCloseTo(21.15, within(0.15));
        assertThat(Trial.rmsError(reports.subList(4, 10), "mean")).isLessThan(0.4);
    }

    @Test
    void equalReadingsAreNotChasedRoundAfterRound() {
        List<RoundReport> reports = sensing((round, node, noise) -> 20 + 0.5 * Math.floor(round / 3.0), "mean")
                .rounds(9);

        assertThat(Trial.rmsError(reports, "mean")).isLessThan(0.01);
        assertThat(reports.subList(1, 9))
                .allMatch(report -> report.result().effort().aggregations() <= 3);
    }

    @Test
    void aNodeWithNoReadingIsLeftOutOfTheMean() {
        RoundResult result = sensing((round, node, noise) -> node == 0 ? Double.NaN : 100 + node, "mean", "sum")
                .rounds(2)
                .get(1)
                .result();

        assertThat(result.status()).isEqualTo(RoundStatus.OK);
        assertThat(result.attendance())
                .isEqualTo(new RoundResult.Attendance(11, List.of(), List.of(), List.of("n01"), 0));
        assertThat(((Value.Scalar) result.values().get("mean")).value()).isCloseTo(106, within(0.3));
        assertThat(((Value.Scalar) result.values().get("sum")).value()).isCloseTo(1166, within(3.3));
    }

    @Test
    void aRoundWithNoReadingAtAllIsLost() {
        List<RoundReport> reports = sensing((round, node, noise) -> round == 2 ? Double.NaN : noise, "mean")
                .rounds(3);

        assertThat(reports)
                .extracting(report -> report.result().status())
                .containsExactly(RoundStatus.OK, RoundStatus.LOST, RoundStatus.OK);
    }

    @Test
    void aNegativeReadingLeavesOutTheGeometricMeanAndSaysWhy() {
        RoundResult result = sensing((round, node, noise) -> node - 1.0, "mean", "geometric-mean")
                .next()
                .result();

        assertThat(result.status()).isEqualTo(RoundStatus.DEGRADED);
        assertThat(result.values()).containsOnlyKeys("mean");
        assertThat(result.notes()).anyMatch(note -> note.contains("zero or negative"));
    }

    @Test
    void noiseDoesNotWidenTheRangeWithoutEnd() {
        List<RoundReport> reports =
                Trial.gains(-86, -112, Double.NEGATIVE_INFINITY).start().rounds(250);

        assertThat(Trial.rmsError(reports.subList(150, 250), "mean")).isLessThan(15);
    }
}
