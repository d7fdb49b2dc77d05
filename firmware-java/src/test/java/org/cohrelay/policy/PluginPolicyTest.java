package org.cohrelay.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.cohrelay.base.Complex;
import org.cohrelay.base.FailureException;
import org.cohrelay.base.Plugin;
import org.cohrelay.model.Allocation;
import org.cohrelay.model.Channels;
import org.junit.jupiter.api.Test;

/** One node, all gains 1, and limits of 10 mW. */
class PluginPolicyTest {
    private static final Complex[] ONE = {Complex.ONE};
    private static final Channels CHANNELS = Channels.of(ONE, ONE, Complex.ONE);
    private static final PolicySettings ENFORCED = PolicySettings.defaults().withEnforceRelayLimit(true);

    private record Fixed(String name, Supplier<PolicyResult> result) implements Policy {
        @Override
        public PolicyResult allocate(Channels channels, PolicySettings settings) {
            return result.get();
        }
    }

    @Test
    void everyBuiltInPolicyPassesTheChecks() {
        for (int seed = 0; seed < 40; seed++) {
            HardCase hard = HardCase.draw(seed);
            for (Policy policy : Policies.all()) {
                assertThat(checked(policy)
                                .allocate(hard.channels(), hard.settings())
                                .allocation()
                                .sinkSlot2())
                        .isEqualTo(policy.allocate(hard.channels(), hard.settings())
                                .allocation()
                                .sinkSlot2());
            }
        }
    }

    @Test
    void theNodesLimitCoversBothSlotsAndAllowsForRounding() {
        PolicyResult full = result(0, 0, 0, Math.sqrt(10));
        assertThat(full.allocation().powerMw(0)).isGreaterThan(10);
        assertThat(checked(new Fixed("x", () -> full)).allocate(CHANNELS, ENFORCED))
                .isSameAs(full);

        assertRefused(() -> result(0, 0, 2, 3), "gave the node at index 0 13.00000 mW, over its limit of 10.00000 mW");
    }

    @Test
    void theRelaysLimitCountsOnlyWhenItIsEnforced() {
        // A gain of 3 on the node's 1 mW and the relay's own noise of 1.
        PolicyResult loud = result(0, 3, 1, 0);
        assertThat(checked(new Fixed("x", () -> loud)).allocate(CHANNELS, PolicySettings.defaults()))
                .isSameAs(loud);

        assertRefused(() -> loud, "gave the relay 18.00000 mW");
    }

    @Test
    @SuppressWarnings("NullAway") // Plug-ins are not compiled with nullness checks.
    void malformedResultsAreRefused() {
        Complex[] two = {Complex.ONE, Complex.ONE};
        Allocation valid = result(0, 0, 0, 1).allocation();

        assertRefused(() -> null, "returned null");
        assertRefused(() -> PolicyResult.of(null), "returned null");
        assertRefused(() -> result(0, 0, Double.NaN, 0), "returned a factor that is infinite or not a number");
        assertRefused(() -> new PolicyResult(valid, OptionalDouble.of(Double.NaN), true), "returned a lower bound");
        assertRefused(() -> result(1, 0, 1, 1), "has the sink listen in slot 1");
        assertRefused(
                () -> PolicyResult.of(Allocation.of(Complex.ZERO, Complex.ONE, Complex.ZERO, two, two)),
                "returned factors for 2 nodes, but there are 1");
        assertRefused(
                () -> PolicyResult.of(Allocation.of(Complex.ZERO, Complex.ONE, Complex.ZERO, new Complex[1], ONE)),
                "returned a factor that is null");
    }

    @Test
    void errorsAsWellAsExceptionsNameThePlugin() {
        assertRefused(
                () -> {
                    throw new ArithmeticException("/ by zero");
                },
                "threw java.lang.ArithmeticException: / by zero");
        assertRefused(
                () -> {
                    throw new StackOverflowError();
                },
                "threw java.lang.StackOverflowError");
    }

    private static void assertRefused(Supplier<PolicyResult> result, String fault) {
        assertThatThrownBy(() -> checked(new Fixed("x", result)).allocate(CHANNELS, ENFORCED))
                .isInstanceOf(FailureException.class)
                .hasMessageStartingWith("x.jar: the policy \"x\" " + fault);
    }

    private static Policy checked(Policy policy) {
        return new PluginPolicy(new Plugin("x.jar", "policy", "x", policy.getClass()), policy);
    }

    private static PolicyResult result(double sinkSlot1, double relayGain, double slot1, double slot2) {
        return PolicyResult.of(Allocation.of(
                Complex.real(sinkSlot1),
                Complex.ONE,
                Complex.real(relayGain),
                new Complex[] {Complex.real(slot1)},
                new Complex[] {Complex.real(slot2)}));
    }
}
