package org.cohrelay.io.recording;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.IntStream;
import org.cohrelay.control.ControllerSettings;
import org.cohrelay.function.Aggregates;
import org.cohrelay.function.Value;
import org.cohrelay.iq.sigmf.IqRecording;
import org.cohrelay.policy.Policies;
import org.cohrelay.policy.PolicySettings;
import org.cohrelay.radio.AirFormat;
import org.cohrelay.radio.Encoding;
import org.cohrelay.radio.FrameConfig;
import org.cohrelay.radio.HopReport;
import org.cohrelay.radio.Order;
import org.cohrelay.radio.PilotOrder;
import org.cohrelay.radio.ReceivedSlot;
import org.cohrelay.radio.Role;
import org.cohrelay.radio.ScalingFactors;
import org.cohrelay.radio.StationInfo;
import org.cohrelay.radio.StationReport;
import org.cohrelay.radio.SymbolBlock;
import org.cohrelay.radio.SyncMode;
import org.cohrelay.radio.Term;
import org.cohrelay.telemetry.report.GroundTruth;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Values that real stations can report, and the simulator seldom does, survive writing and reading exactly. */
class RunFormatTest {
    private static final String ODD_ID = "../é \"\n\u001b\ud83d\udce1";
    private static final ControllerSettings SETTINGS = new ControllerSettings(
            Policies.SIMRELAY,
            PolicySettings.defaults()
                    .withShare(0.1)
                    .withGamma(2)
                    .withTheta(0.7)
                    .withMaxPowerMw(3)
                    .withRelayMaxPowerMw(4)
                    .withNodePowerBudgetMw(0.3),
            true,
            Aggregates.parse(List.of("sum", "histogram:-1e3:5:3")),
            SyncMode.UNLOCKED,
            OptionalInt.of(7),
            9,
            11,
            Long.MIN_VALUE);

    @TempDir
    Path folder;

    @Test
    void everyFieldComesBackBitForBitAcrossSeveralParts() throws IOException {
        Random random = new Random(1);
        List<RecordedRound> rounds = IntStream.rangeClosed(1, IqWriter.BLOCKS_PER_PART + 2)
                .mapToObj(number -> round(number, random))
                .toList();
        try (RunWriter writer = new RunWriter(new DiskQuota(folder, Long.MAX_VALUE, 0), SETTINGS)) {
            for (RecordedRound round : rounds) {
                writer.append(round, Instant.EPOCH);
            }
        }

        Path run = folder.resolve("run-0001");
        try (RunReader reader = new RunReader(run, note -> {})) {
            assertThat(reader.settings()).isEqualTo(SETTINGS);
            for (RecordedRound round : rounds) {
                assertThat(reader.next()).contains(round);
                assertThat(reader.iqAltered()).isFalse();
            }
            assertThat(reader.next()).isEmpty();
        }
        assertThat(IqRecording.open(run.resolve("sink-0001")).captures()).hasSize(IqWriter.BLOCKS_PER_PART);
        assertThat(IqRecording.open(run.resolve("sink-0002")).annotations()).isEqualTo(2);
    }

    private static RecordedRound round(int number, Random random) {
        FrameConfig frame = new FrameConfig(
                number % 5 == 0
                        ? AirFormat.VERSION_1
                        : new AirFormat(2, number % 3 == 0, 512 * (number % 4), number % 7 < 3),
                cycle(SyncMode.values(), number),
                number % 2 == 0,
                6,
                3,
                0.1f,
                7.038531e-26f);
        HopReport hop = new HopReport(cycle(HopReport.Outcome.values(), number), -number % 60, number % 2 == 0);
        short[] iq = {Short.MIN_VALUE, Short.MAX_VALUE, (short) random.nextInt(), -1};
        ReceivedSlot received = new ReceivedSlot(
                new SymbolBlock(iq, Math.abs(anyFloat(random))),
                number == 1 ? Float.NaN : anyFloat(random),
                number % 2 == 1);
        ScalingFactors.Factor factor = new ScalingFactors.Factor(anyFloat(random), -0f, anyFloat(random));
        Encoding encoding = new Encoding(
                List.of(
                        new Term.Moments(cycle(Term.Transform.values(), number), random.nextGaussian(), 0x1p-200),
                        new Term.Above(-0.0),
                        new Term.Bins(0.1, 0.3, 1)),
                List.of(0, 255, 3, 4));
        List<RadioCall> calls = List.of(
                new RadioCall.Exchange(
                        new Order.Sounding(
                                number,
                                frame,
                                Map.of(ODD_ID, new PilotOrder(8, new PilotOrder.Pilot(0, 2), PilotOrder.Pilot.NONE))),
                        Map.of(
                                "r",
                                new StationReport.Relay(hop, HopReport.SKIPPED, received, 1),
                                "s",
                                new StationReport.Sink(hop, null, OptionalLong.empty()))),
                new RadioCall.Push(
                        65_535,
                        Map.of(ODD_ID, new ScalingFactors(9, ScalingFactors.Factor.NONE, factor)),
                        List.of(ODD_ID)),
                new RadioCall.Exchange(
                        new Order.Aggregation(number, frame, 65_535, random.nextInt(), encoding),
                        Map.of(
                                ODD_ID,
                                new StationReport.Node(hop, hop, number % 2 == 0, List.of(255)),
                                "r",
                                new StationReport.Relay(hop, hop, null, anyFloat(random)),
                                "s",
                                new StationReport.Sink(hop, received, OptionalLong.of(random.nextLong())))));
        GroundTruth truth = new GroundTruth(
                Map.of(
                        "a",
                        new Value.Scalar(Double.POSITIVE_INFINITY, 0),
                        "b",
                        new Value.Count(3),
                        "c",
                        new Value.Counts(List.of(1L))),
                OptionalDouble.of(random.nextDouble()));
        return new RecordedRound(
                number,
                number % 5 < 2
                        ? List.of()
                        : List.of(new StationInfo(
                                ODD_ID, cycle(Role.values(), number / 5), 0.1f, -number / 5, 1 + number / 5 % 2)),
                calls,
                JournalJson.object().set("values", JournalJson.object()),
                number % 2 == 0 ? Optional.of(truth) : Optional.empty(),
                number % 3 == 0);
    }

    private static <E> E cycle(E[] constants, int index) {
        return constants[index % constants.length];
    }

    private static float anyFloat(Random random) {
        float value = Float.intBitsToFloat(random.nextInt());
        return Float.isFinite(value) ? value : Float.MIN_VALUE;
    }
}
