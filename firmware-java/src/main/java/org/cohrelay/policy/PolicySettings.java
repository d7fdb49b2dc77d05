package org.cohrelay.policy;

import java.util.OptionalDouble;

/**
 * The parameters of all policies. Start from {@link #defaults()}.
 *
 * @param share the fraction of the nodes that the paper's policies send through the relay
 * @param gamma γ: the noise that the + policies allow, as a multiple of direct AirComp's
 * @param theta θ: the weight that the + policies put on MSE, against node power
 * @param maxPowerMw P_max: each node's limit, over both slots
 * @param relayMaxPowerMw the relay's limit
 * @param nodePowerBudgetMw the mean node power that {@code optimal} and {@code general} may spend; if empty, what
 *     {@code cohrelay+} uses on the same channels
 * @param enforceRelayLimit whether the paper's policies keep the relay's limit, which as published they do not
 */
public record PolicySettings(
        double share,
        double gamma,
        double theta,
        double maxPowerMw,
        double relayMaxPowerMw,
        OptionalDouble nodePowerBudgetMw,
        boolean enforceRelayLimit) {

    public PolicySettings {
        require(share >= 0 && share <= 1, "share must be from 0 to 1");
        require(gamma > 0 && Double.isFinite(gamma), "gamma must be positive");
        require(theta >= 0 && theta <= 1, "theta must be from 0 to 1");
        require(maxPowerMw > 0 && Double.isFinite(maxPowerMw), "maxPowerMw must be positive");
        require(relayMaxPowerMw > 0 && Double.isFinite(relayMaxPowerMw), "relayMaxPowerMw must be positive");
        require(nodePowerBudgetMw.orElse(0) >= 0, "nodePowerBudgetMw must not be negative");
    }

    /** The paper's: share 0.3, γ = 1, θ = 0.5 and limits of 10 mW, with the relay's not enforced. */
    public static PolicySettings defaults() {
        return new PolicySettings(0.3, 1, 0.5, 10, 10, OptionalDouble.empty(), false);
    }

    public PolicySettings withShare(double value) {
        return new PolicySettings(
                value, gamma, theta, maxPowerMw, relayMaxPowerMw, nodePowerBudgetMw, enforceRelayLimit);
    }

    public PolicySettings withGamma(double value) {
        return new PolicySettings(
                share, value, theta, maxPowerMw, relayMaxPowerMw, nodePowerBudgetMw, enforceRelayLimit);
    }

    public PolicySettings withTheta(double value) {
        return new PolicySettings(
                share, gamma, value, maxPowerMw, relayMaxPowerMw, nodePowerBudgetMw, enforceRelayLimit);
    }

    public PolicySettings withMaxPowerMw(double value) {
        return new PolicySettings(share, gamma, theta, value, relayMaxPowerMw, nodePowerBudgetMw, enforceRelayLimit);
    }

    public PolicySettings withRelayMaxPowerMw(double value) {
        return new PolicySettings(share, gamma, theta, maxPowerMw, value, nodePowerBudgetMw, enforceRelayLimit);
    }

    public PolicySettings withNodePowerBudgetMw(double value) {
        return new PolicySettings(
                share, gamma, theta, maxPowerMw, relayMaxPowerMw, OptionalDouble.of(value), enforceRelayLimit);
    }

    public PolicySettings withEnforceRelayLimit(boolean value) {
        return new PolicySettings(share, gamma, theta, maxPowerMw, relayMaxPowerMw, nodePowerBudgetMw, value);
    }

    private static void require(boolean holds, String rule) {
        if (!holds) {
            throw new IllegalArgumentException(rule);
        }
    }
}
