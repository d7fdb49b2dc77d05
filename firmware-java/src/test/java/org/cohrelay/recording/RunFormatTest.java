package org.cohrelay.recording;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.cohrelay.control.LoopSettings;
import org.cohrelay.function.Aggregates;
import org.cohrelay.function.Value;
import org.cohrelay.policy.Policies;
import org.cohrelay.policy.PolicySettings;
import org.cohrelay.radio.AirFrame;
import org.cohrelay.radio.Encoding;
import org.cohrelay.radio.Factors;
import org.cohrelay.radio.LegReport;
import org.cohrelay.radio.Order;
import org.cohrelay.radio.PilotOrder;
import org.cohrelay.radio.Reception;
import org.cohrelay.radio.Report;
import org.cohrelay.radio.Role;
import org.cohrelay.radio.StationInfo;
import org.cohrelay.radio.SymbolBlock;
import org.cohrelay.radio.Sync;
import org.cohrelay.radio.Term;
import org.cohrelay.sigmf.Recording;
import org.cohrelay.simulation.Truth;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a real testbed can say and the simulator seldom does comes back exactly. */
class RunFormatTest {
    private static final String ODD_ID = "../é \"\n\u001b\ud83d\udce1";
    private static final LoopSettings SETTINGS = new LoopSettings(
            Policies.SIMRELAY,
            PolicySettings.defaults()
                    .withShare(0.1)
                    .withGamma(2)
                    .withTheta(0.7)
                    .withMaxPowerMw(3)
                    .withRelayMaxPowerMw(4)
                    .withNodePowerBudgetMw(0.3),
            Aggregates.parse(List.of("sum", "histogram:-1e3:5:3")),
            Sync.UNLOCKED,
            7,
            9,
            11,
            0.25,
            Long.MIN_VALUE);

    @TempDir
    Path folder;

    @Test
    void everyFieldComesBackBitForBitAcrossSeveralParts() throws IOException {
        Random random = new Random(1);
        List<Round> rounds = IntStream.rangeClosed(1, IqWriter.BLOCKS_IN_PART + 2)
                .mapToObj(number -> round(number, random))
                .toList();
        try (RunWriter writer = new RunWriter(new DiskAllowance(folder, Long.MAX_VALUE, 0), SETTINGS)) {
            for (Round round : rounds) {
                writer.append(round, Instant.EPOCH);
            }
        }

        Path run = folder.resolve("run-0001");
        try (RunReader reader = new RunReader(run, note -> {})) {
            assertThat(reader.settings()).isEqualTo(SETTINGS);
            for (Round round : rounds) {
                assertThat(reader.next()).contains(round);
                assertThat(reader.iqAltered()).isFalse();
            }
            assertThat(reader.next()).isEmpty();
        }
        assertThat(Recording.open(run.resolve("sink-0001")).captures()).hasSize(IqWriter.BLOCKS_IN_PART);
        assertThat(Recording.open(run.resolve("sink-0002")).annotations()).isEqualTo(2);
    }

    private static Round round(int number, Random random) {
        AirFrame frame = new AirFrame(inTurn(Sync.values(), number), number % 2 == 0, 6, 3, 0.1f, 7.038531e-26f);
        LegReport leg = new LegReport(inTurn(LegReport.Outcome.values(), number), -number % 60, number % 2 == 0);
        short[] iq = {Short.MIN_VALUE, Short.MAX_VALUE, (short) random.nextInt(), -1};
        Reception heard = new Reception(
                new SymbolBlock(iq, Math.abs(anyFloat(random))),
                number == 1 ? Float.NaN : anyFloat(random),
                number % 2 == 1);
        Factors.Factor factor = new Factors.Factor(anyFloat(random), -0f, anyFloat(random));
        Encoding encoding = new Encoding(
                List.of(
                        new Term.Moments(inTurn(Term.Transform.values(), number), random.nextGaussian(), 0x1p-200),
                        new Term.Above(-0.0),
                        new Term.Bins(0.1, 0.3, 1)),
                List.of(0, 255, 3, 4));
        List<Call> calls = List.of(
                new Call.Exchange(
                        new Order.Sounding(
                                number,
                                frame,
                                Map.of(ODD_ID, new PilotOrder(8, new PilotOrder.Pilot(0, 2), PilotOrder.Pilot.NONE))),
                        Map.of(
                                "r",
                                new Report.Relay(leg, LegReport.SKIPPED, heard, 1),
                                "s",
                                new Report.Sink(leg, null))),
                new Call.Push(65_535, Map.of(ODD_ID, new Factors(9, Factors.Factor.NONE, factor)), List.of(ODD_ID)),
                new Call.Exchange(
                        new Order.Aggregation(number, frame, 65_535, random.nextInt(), encoding),
                        Map.of(
                                ODD_ID,
                                new Report.Node(leg, leg, number % 2 == 0, List.of(255)),
                                "r",
                                new Report.Relay(leg, leg, null, anyFloat(random)),
                                "s",
                                new Report.Sink(leg, heard))));
        Truth truth = new Truth(
                Map.of(
                        "a",
                        new Value.Scalar(Double.POSITIVE_INFINITY, 0),
                        "b",
                        new Value.Count(3),
                        "c",
                        new Value.Counts(List.of(1L))),
                OptionalDouble.of(random.nextDouble()));
        return new Round(
                number,
                number % 5 < 2
                        ? List.of()
                        : List.of(new StationInfo(ODD_ID, inTurn(Role.values(), number / 5), 0.1f, -number / 5)),
                calls,
                Json.object(),
                number % 2 == 0 ? Optional.of(truth) : Optional.empty(),
                number % 3 == 0);
    }

    private static <E> E inTurn(E[] constants, int turn) {
        return constants[turn % constants.length];
    }

    private static float anyFloat(Random random) {
        float value = Float.intBitsToFloat(random.nextInt());
        return Float.isFinite(value) ? value : Float.MIN_VALUE;
    }
}
