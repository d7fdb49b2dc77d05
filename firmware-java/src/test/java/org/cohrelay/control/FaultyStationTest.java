package org.cohrelay.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.cohrelay.function.Value;
import org.cohrelay.policy.Policies;
import org.cohrelay.radio.Order;
import org.cohrelay.radio.ReceivedSlot;
import org.cohrelay.radio.StationReport;
import org.cohrelay.radio.SymbolBlock;
import org.cohrelay.sim.ForwardingRadio;
import org.cohrelay.sim.Readings;
import org.cohrelay.sim.Trial;
import org.cohrelay.telemetry.report.RoundReport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Reports that the wire protocol lets through, and that no sound station would send. */
class FaultyStationTest {
    enum Fault {
        NO_NOISE(1, 0),
        DEAD_CONVERTER(0, 0),
        ENDLESS_SCALE(Double.POSITIVE_INFINITY, 1),
        HUGE_SCALE(1e20, 0),
        HUGE_NOISE(1, Double.POSITIVE_INFINITY);

        private final double onScale;
        private final double onNoise;

        Fault(double onScale, double onNoise) {
            this.onScale = onScale;
            this.onNoise = onNoise;
        }

        ReceivedSlot spoil(ReceivedSlot heard) {
            if (heard == null) {
                return null;
            }
            float scale =
                    (float) Math.min(Float.MAX_VALUE, onScale * heard.symbols().scale());
            float noise = (float) Math.min(Float.MAX_VALUE, onNoise * heard.noisePower());
            return new ReceivedSlot(new SymbolBlock(heard.symbols().interleaved(), scale), noise, false);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aFaultySinkGivesNoWrongValueAndIsUsedAgainOnceMended(Fault fault) {
        assertRidesOut(report -> report instanceof StationReport.Sink sink
                ? new StationReport.Sink(sink.sinkHop(), fault.spoil(sink.reception()), sink.armedAt())
                : report);
    }

    @ParameterizedTest
    @EnumSource
    void aFaultyRelayGivesNoWrongValueAndIsUsedAgainOnceMended(Fault fault) {
        assertRidesOut(report -> report instanceof StationReport.Relay relay
                ? new StationReport.Relay(
                        relay.relayHop(), relay.sinkHop(), fault.spoil(relay.reception()), relay.forwardScale())
                : report);
    }

    @Test
    void aRelayThatTurnedItselfDownToNothingCarriedNobody() {
        Liar liar = new Liar();
        Trial trial = Trial.gains(-70, -200, -80, -200, -82)
                .policy(Policies.OPTIMAL)
                .wrapper(liar::around)
                .start();
        assertThat(trial.next().result().status()).isEqualTo(RoundStatus.OK);
        liar.lie = report -> report instanceof StationReport.Relay relay
                ? new StationReport.Relay(relay.relayHop(), relay.sinkHop(), relay.reception(), 0)
                : report;

        assertThat(trial.next().result().status()).isEqualTo(RoundStatus.LOST);
    }

    @ParameterizedTest
    @CsvSource({"6, 3, 65535", "1, 8, 65535", "6, 8, 3.4e38", "6, 1, -1e100", "1, 8, 3.4e38"})
    void oneWildReadingSpoilsNoLaterRound(int nodes, int wildRound, double wild) {
        Readings usual = Readings.temperatures(nodes, 1);
        int[] round = {0};
        Readings readings = () -> {
            double[] row = usual.next();
            row[0] = ++round[0] == wildRound ? wild : row[0];
            return row;
        };
        double[] gains = IntStream.range(0, 2 * nodes).mapToDouble(i -> -75 - i).toArray();
        Trial trial = Trial.gains(-70, gains).readings(readings).start();
        trial.rounds(wildRound);

        List<RoundReport> later = trial.rounds(5);

        assertThat(later)
                .allSatisfy(report -> assertThat(Trial.error(report, "mean")).isCloseTo(0, within(1.0)));
    }

    private static void assertRidesOut(UnaryOperator<StationReport> lie) {
        for (int soundRoundsFirst : new int[] {0, 1}) {
            Liar liar = new Liar();
            Trial trial = Trial.gains(-70, -75, -80, -78, -76, -100, -75)
                    .soundingInterval(2)
                    .wrapper(liar::around)
                    .start();
            trial.rounds(soundRoundsFirst);

            liar.lie = lie;
            List<RoundReport> faulty = trial.rounds(5);
            liar.lie = report -> report;

            assertThat(faulty)
                    .filteredOn(report -> report.result().status() == RoundStatus.OK)
                    .allSatisfy(report ->
                            assertThat(Trial.error(report, "mean")).isCloseTo(0, within(5 * standardError(report))));
            RoundReport mended = trial.rounds(8).get(7);
            assertThat(mended.result().status()).isEqualTo(RoundStatus.OK);
            assertThat(Trial.error(mended, "mean")).isCloseTo(0, within(1.0));
        }
    }

    private static double standardError(RoundReport report) {
        return ((Value.Scalar) report.result().values().get("mean")).standardError();
    }

    private static final class Liar extends ForwardingRadio {
        private UnaryOperator<StationReport> lie = report -> report;

        @Override
        public Map<String, StationReport> exchange(Order order) {
            Map<String, StationReport> reports = new LinkedHashMap<>(super.exchange(order));
            reports.replaceAll((id, report) -> lie.apply(report));
            return reports;
        }
    }
}
