package org.cohrelay.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.util.List;
import org.cohrelay.dsp.Samples;
import org.cohrelay.function.Value;
import org.cohrelay.sim.Trial;
import org.cohrelay.sim.channel.GeneratedBursts;
import org.cohrelay.sim.channel.Interference;
import org.cohrelay.sim.channel.RecordedInterference;
import org.cohrelay.telemetry.report.RoundJson;
import org.cohrelay.telemetry.report.RoundReport;
import org.cohrelay.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The loop in a world that changes. */
class RecoveryTest {
    private static final int NODES = 12;
    private static final double OFF = Double.POSITIVE_INFINITY;

    @ParameterizedTest
    @ValueSource(strings = {"relay", "n03"})
    void theErrorIsBackWithinThreeRoundsOfAStationLeavingAndOfItsReturn(String station) {
        List<RoundReport> reports =
                Trial.paper(2, NODES).fade(station, 3, 16, OFF).start().rounds(30);

        assertThat(reports.subList(2, 16)).allSatisfy(report -> {
            assertThat(report.result().status()).isEqualTo(RoundStatus.DEGRADED);
            assertThat(report.result().attendance().missing()).contains(station);
        });
        assertThat(Trial.mseRatio(reports.subList(4, 16), station)).isLessThan(1.25);
        assertThat(Trial.figures(reports.get(4)).policy()).isEqualTo(station.equals("relay") ? "aircomp" : "cohrelay+");
        assertThat(Trial.okShare(reports.subList(18, 30))).isEqualTo(1);
        assertThat(Trial.mseRatio(reports.subList(18, 30))).isLessThan(1.25);
    }

    @Test
    void theMeanIsOverThoseThatSent() {
        RoundReport report = Trial.gains(-86, -80, -80, -80, -81, -80, -82)
                .readings(() -> new double[] {10, 20, 90})
                .fade("n3", 2, 2, OFF)
                .start()
                .rounds(2)
                .get(1);

        assertThat(report.result().attendance().missing()).containsExactly("n3");
        assertThat(Trial.value(report, "mean")).isCloseTo(15, within(4.0));
    }

    @Test
    void aRoundThatAFadeSpoilsIsSoundedAndSentAgain() {
        List<RoundReport> reports =
                Trial.paper(2, NODES).fade("n03", 4, 99, 20).start().rounds(14);

        assertThat(reports.get(3).result().effort().soundings()).isBetween(1, 3);
        assertThat(reports.get(3).result().effort().aggregations()).isGreaterThan(1);
        assertThat(Trial.mseRatio(reports.subList(3, 14))).isLessThan(1.25);
    }

    @Test
    void roundsAreLostWhileTheSinkIsOffTheAir() {
        List<RoundReport> reports =
                Trial.paper(2, 4).fade("sink", 2, 4, OFF).start().rounds(6);

        assertThat(reports)
                .extracting(report -> report.result().status())
                .containsExactly(
                        RoundStatus.OK,
                        RoundStatus.LOST,
                        RoundStatus.LOST,
                        RoundStatus.LOST,
                        RoundStatus.OK,
                        RoundStatus.OK);
        assertThat(RoundJson.of(reports.get(2)).has("values")).isFalse();
    }

    @Test
    void stillChannelsAreSoundedAtTheSetIntervalAndDriftingOnesSooner() {
        List<RoundReport> still = Trial.paper(2, 5).soundingInterval(10).start().rounds(60);
        List<RoundReport> drifting = Trial.paper(2, 5)
                .soundingInterval(1000)
                .coherenceSeconds(10)
                .start()
                .rounds(60);

        assertThat(soundedRounds(still)).isBetween(6L, 9L);
        assertThat(soundedRounds(drifting)).isGreaterThan(6);
        assertThat(Trial.mseRatio(drifting)).isLessThan(1.6);
    }

    @Test
    void okRoundsUnderRecordedBluetoothAreWithinFourPredictedDeviations() throws IOException {
        FloatBuffer file = ByteBuffer.wrap(Files.readAllBytes(Needs.shared("data/iq/nrf_IQ.dat")))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer();
        float[] iq = new float[file.remaining()];
        file.get(iq);

        assertHonestUnder(new RecordedInterference(Samples.wrap(iq), 10e6, 20), 0.85);
    }

    @Test
    void okRoundsUnderGeneratedBurstsAreToo() {
        assertHonestUnder(new GeneratedBursts(20, 0.1, 1), 0.7);
    }

    private static void assertHonestUnder(Interference interference, double leastOkShare) {
        List<RoundReport> reports =
                Trial.paper(2, 8).interference(interference).start().rounds(120);
        List<RoundReport> ok = reports.stream()
                .filter(report -> report.result().status() == RoundStatus.OK)
                .toList();

        long far = ok.stream()
                .filter(report -> Math.abs(Trial.error(report, "mean"))
                        > 4 * ((Value.Scalar) report.result().values().get("mean")).standardError())
                .count();
        assertThat((double) far / ok.size()).isLessThanOrEqualTo(0.01);
        assertThat(Trial.okShare(reports)).isGreaterThan(leastOkShare);
        assertThat(ok).anyMatch(report -> Trial.figures(report).blankedShare() > 0);
    }

    private static long soundedRounds(List<RoundReport> reports) {
        return reports.stream()
                .filter(report -> report.result().effort().soundings() > 0)
                .count();
    }
}
