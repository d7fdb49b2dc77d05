package org.cohrelay.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.cohrelay.base.Complex;
import org.cohrelay.model.Allocation;
import org.cohrelay.model.Channels;
import org.cohrelay.model.Model;
import org.cohrelay.model.Performance;

/** What every policy in the registry must hold, so that one added later is checked too. */
@PropertyDefaults(tries = 400, shrinking = ShrinkingMode.OFF)
class PolicyPropertiesTest {
    @Property(seed = "1")
    void keepsThePowerLimitsStrictly(@ForAll long seed) {
        HardCase hard = HardCase.draw(seed);
        PolicySettings settings = hard.settings().withEnforceRelayLimit(true);
        for (Policy policy : Policies.all()) {
            Allocation allocation = policy.allocate(hard.channels(), settings).allocation();
            assertThat(nodes(hard).mapToDouble(allocation::powerMw).max().orElseThrow())
                    .as(policy.name())
                    .isBetween(0.0, settings.maxPowerMw());
            assertThat(Model.evaluate(hard.channels(), allocation).relayPowerMw())
                    .as(policy.name())
                    .isBetween(0.0, settings.relayMaxPowerMw());
        }
    }

    @Property(seed = "2")
    void givesFiniteFiguresAndSendsNothingOnDeadLinks(@ForAll long seed) {
        HardCase hard = HardCase.draw(seed);
        Channels channels = hard.channels();
        for (Policy policy : Policies.forRadio()) {
            Allocation allocation = policy.allocate(channels, hard.settings()).allocation();
            Performance performance = Model.evaluate(channels, allocation);
            assertThat(performance.mse() + performance.relayPowerMw())
                    .as(policy.name())
                    .isFinite();
            assertThat(nodes(hard).filter(k -> !allocation.slot1(k).isZero()))
                    .as(policy.name())
                    .allMatch(channels::hasRelayPath);
            assertThat(nodes(hard).filter(k -> !allocation.slot2(k).isZero()))
                    .as(policy.name())
                    .noneMatch(k -> channels.toSink(k).isZero());
            assertThat(allocation.relayGain().isZero())
                    .as(policy.name())
                    .isEqualTo(nodes(hard).allMatch(k -> allocation.slot1(k).isZero()));
        }
    }

    /** Not {@code general}: its two copies of slot 1 add well or badly as the phases fall. */
    @Property(seed = "3")
    void ignoresThePhases(@ForAll long seed) {
        assertIgnoresPhases(HardCase.draw(seed), seed);
    }

    @Property(seed = "4")
    void ignoresTheNodesOrder(@ForAll long seed) {
        HardCase hard = HardCase.draw(seed);
        List<Integer> order = new ArrayList<>(nodes(hard).boxed().toList());
        Collections.shuffle(order, new Random(seed));
        Channels shuffled = rearranged(hard.channels(), order, UnaryOperator.identity());
        Policies.forRadio().forEach(policy -> assertSameFigures(policy, hard, shuffled));
    }

    /** Mirrored gains, flat metrics at θ = 1, and kinks that all but coincide. */
    @Example
    void roundingDecidesNoTie() {
        for (long seed : new long[] {22, 38, 84, 195, 436, 6138, 13_240, 19_630}) {
            for (long phaseSeed = 0; phaseSeed < 10; phaseSeed++) {
                assertIgnoresPhases(HardCase.draw(seed), phaseSeed);
            }
        }
    }

    private static void assertIgnoresPhases(HardCase hard, long seed) {
        Random random = new Random(seed);
        Channels rotated = rearranged(
                hard.channels(),
                nodes(hard).boxed().toList(),
                gain -> gain.times(Complex.polar(1, random.nextDouble(2 * Math.PI))));
        Policies.forRadio().forEach(policy -> assertSameFigures(policy, hard, rotated));
    }

    private static void assertSameFigures(Policy policy, HardCase hard, Channels other) {
        PolicyResult result = policy.allocate(hard.channels(), hard.settings());
        Performance before = Model.evaluate(hard.channels(), result.allocation());
        Performance after =
                Model.evaluate(other, policy.allocate(other, hard.settings()).allocation());
        assertThat(after.mse()).as(policy.name()).isCloseTo(before.mse(), within(2e-6 * before.mse()));
        if (result.mseLowerBound().isPresent()) {
            return; // An optimum's MSE is unique, but the powers that reach it need not be.
        }
        assertThat(after.nodePowerMw())
                .as(policy.name())
                .isCloseTo(before.nodePowerMw(), within(1e-3 * before.nodePowerMw()));
        assertThat(after.relayPowerMw())
                .as(policy.name())
                .isCloseTo(before.relayPowerMw(), within(1e-3 * before.relayPowerMw() + 1e-12));
    }

    private static Channels rearranged(Channels channels, List<Integer> order, UnaryOperator<Complex> change) {
        return Channels.of(
                order.stream().map(channels::toSink).map(change).toArray(Complex[]::new),
                order.stream().map(channels::toRelay).map(change).toArray(Complex[]::new),
                change.apply(channels.relayToSink()));
    }

    private static IntStream nodes(HardCase hard) {
        return IntStream.range(0, hard.channels().nodeCount());
    }
}
