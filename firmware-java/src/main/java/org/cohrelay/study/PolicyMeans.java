package org.cohrelay.study;

import java.util.List;
import org.cohrelay.model.Performance;
import org.cohrelay.policy.Policy;

/**
 * One policy's means over the trials.
 *
 * @param relayOverLimitFraction the fraction of the trials in which the relay was over its limit
 * @param unconverged the number of trials in which the policy's search stopped short
 */
public record PolicyMeans(Policy policy, Performance performance, double relayOverLimitFraction, int unconverged) {
    /** Finds a policy's entry, and throws if the list has none. */
    public static PolicyMeans find(List<PolicyMeans> all, Policy policy) {
        return all.stream()
                .filter(means -> means.policy.equals(policy))
                .findFirst()
                .orElseThrow();
    }

    public double mseBelowPercent(PolicyMeans baseline) {
        return percentBelow(performance.mse(), baseline.performance.mse());
    }

    public double nodePowerBelowPercent(PolicyMeans baseline) {
        return percentBelow(performance.nodePowerMw(), baseline.performance.nodePowerMw());
    }

    private static double percentBelow(double value, double baseline) {
        double percent = 100 * (1 - value / baseline);
        // Values that differ only by rounding must not show as "-0.0".
        return Math.abs(percent) < 1e-4 ? 0 : percent;
    }
}
