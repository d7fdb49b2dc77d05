package org.cohrelay.study;

import java.util.List;
import org.cohrelay.model.Performance;
import org.cohrelay.policy.Policy;

/**
 * One policy's means over the trials.
 *
 * @param relayOverLimitShare the part of the trials in which the relay was over its limit
 * @param unconverged the number of trials in which the policy's search stopped short
 */
public record PolicyMeans(Policy policy, Performance performance, double relayOverLimitShare, int unconverged) {
    /** The policy's entry, which must be there. */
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
        // Equal but for rounding must not show as "-0.0".
        return Math.abs(percent) < 1e-4 ? 0 : percent;
    }
}
