package org.cohrelay.study;

import java.util.List;
import java.util.function.Function;
import org.cohrelay.policy.Policy;
import org.cohrelay.policy.PolicySettings;

/** The means of several policies as one setting changes. Every step sees the same deployments. */
public record Sweep(List<Policy> policies, List<Step> steps) {
    /** The means at one value of the setting. */
    public record Step(double value, List<PolicyMeans> means) {
        public PolicyMeans of(Policy policy) {
            return PolicyMeans.find(means, policy);
        }
    }

    static Sweep run(Trials trials, List<Policy> policies, List<Double> values, Function<Double, PolicySettings> at) {
        return new Sweep(
                policies,
                values.stream()
                        .map(value -> new Step(value, trials.means(policies, at.apply(value))))
                        .toList());
    }
}
