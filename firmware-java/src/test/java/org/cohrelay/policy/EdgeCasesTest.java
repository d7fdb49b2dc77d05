package org.cohrelay.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cohrelay.base.Complex;
import org.cohrelay.model.Allocation;
import org.cohrelay.model.Channels;
import org.cohrelay.model.Model;
import org.cohrelay.model.Performance;
import org.cohrelay.scenario.PaperScenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Cases whose answers have a closed form. P_max is 10, so a gain h gives an SNR of 10·h². */
class EdgeCasesTest {
    static final List<Policy> ALL = List.of(
            Policies.AIRCOMP,
            Policies.SIMRELAY,
            Policies.COHRELAY,
            Policies.SIMRELAY_PLUS,
            Policies.COHRELAY_PLUS,
            Policies.OPTIMAL,
            Policies.GENERAL);
    static final List<Policy> RELAYING =
            List.of(Policies.SIMRELAY, Policies.COHRELAY, Policies.SIMRELAY_PLUS, Policies.COHRELAY_PLUS);

    private static final PolicySettings PAPER = PolicySettings.defaults();

    @ParameterizedTest
    @FieldSource("ALL")
    void oneNodeGetsTheWienerFilter(Policy policy) {
        assertMse(policy, channels(new double[] {2}, new double[] {0}, 1), PAPER, 1 / 41.0);
    }

    @ParameterizedTest
    @FieldSource("ALL")
    void equalGainsWithNoRelayShareOneFilter(Policy policy) {
        assertMse(policy, channels(same(8, 0.5), same(8, 3), 0), PAPER, 8 / (1 + 8 * 2.5));
    }

    @ParameterizedTest
    @FieldSource("ALL")
    void gains120DecibelsApartLeaveTheWeakNodeToSetTheError(Policy policy) {
        assertMse(policy, channels(new double[] {1, 1e6}, same(2, 0), 0), PAPER, 1 / 11.0);
    }

    @ParameterizedTest
    @FieldSource("ALL")
    void zeroGainsGiveSilenceAndAnErrorOfOneEach(Policy policy) {
        assertThat(performance(policy, channels(same(4, 0), same(4, 0), 1), PAPER))
                .isEqualTo(new Performance(4, 0, 0));
    }

    @ParameterizedTest
    @FieldSource("RELAYING")
    void relayingNoNodeIsDirectAirComp(Policy policy) {
        Channels channels = PaperScenario.draw(3, 50).channels(-90);
        assertMse(
                policy,
                channels,
                PAPER.withShare(0),
                performance(Policies.AIRCOMP, channels, PAPER).mse());
        assertThat(performance(policy, channels, PAPER.withShare(0)).relayPowerMw())
                .isZero();
    }

    @Test
    void relayingEveryNodeLetsTheRelayLimitSetTheSinksScale() {
        // Two amplify-and-forward hops with SNRs 40 and 10 have the SNR 40·10/(40 + 10 + 1).
        Channels channels = channels(new double[] {0}, new double[] {2}, 1);
        for (Policy policy : List.of(Policies.SIMRELAY, Policies.COHRELAY, Policies.OPTIMAL)) {
            assertMse(policy, channels, PAPER.withShare(1).withNodePowerBudgetMw(10), 1 / (1 + 400 / 51.0));
        }
    }

    @ParameterizedTest
    @FieldSource("RELAYING")
    void theRelayServesNodesEvenIfTheSinkHearsNone(Policy policy) {
        Performance performance = performance(policy, channels(same(4, 0), same(4, 1), 30), PAPER.withShare(1));
        assertThat(performance.mse()).isCloseTo(4 / 41.0, withinPercentage(1));
        assertThat(performance.relayPowerMw()).isCloseTo(10, withinPercentage(1e-3));
    }

    @Test
    void theGroupsSizeRoundsHalfUp() {
        Channels channels = PaperScenario.draw(1, 50).channels(-90);
        assertThat(DoubleStream.of(0.009, 0.01, 0.25, 0.29, 1)
                        .mapToObj(fraction -> relayed(channels, fraction).size()))
                .containsExactly(0, 1, 13, 15, 50);
    }

    @Test
    void tiesGoToTheWeakerDirectLink() {
        double[] gains = {3, 1, 4, 2};
        assertThat(relayed(channels(gains, gains, 1), 0.5)).containsExactly(1, 3);
    }

    private static List<Integer> relayed(Channels channels, double fraction) {
        Allocation allocation =
                Policies.SIMRELAY.allocate(channels, PAPER.withShare(fraction)).allocation();
        return IntStream.range(0, channels.nodeCount())
                .filter(k -> !allocation.slot1(k).isZero())
                .boxed()
                .toList();
    }

    private static void assertMse(Policy policy, Channels channels, PolicySettings settings, double expected) {
        assertThat(performance(policy, channels, settings).mse())
                .as(policy.name())
                .isCloseTo(expected, withinPercentage(1e-4));
    }

    private static Performance performance(Policy policy, Channels channels, PolicySettings settings) {
        return Model.evaluate(channels, policy.allocate(channels, settings).allocation());
    }

    private static Channels channels(double[] toSink, double[] toRelay, double relayToSink) {
        return Channels.of(rotated(toSink, 1), rotated(toRelay, 2), Complex.polar(relayToSink, 3));
    }

    private static Complex[] rotated(double[] magnitudes, double radians) {
        return Arrays.stream(magnitudes)
                .mapToObj(m -> Complex.polar(m, radians))
                .toArray(Complex[]::new);
    }

    private static double[] same(int count, double magnitude) {
        return DoubleStream.generate(() -> magnitude).limit(count).toArray();
    }
}
