package org.cohrelay.study;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.cohrelay.model.Performance;
import org.cohrelay.policy.Policy;

/** How one policy did in each trial. Several threads may fill it at once, each for different trials. */
public final class TrialOutcomes {
    private final Policy policy;
    private final double[] mse;
    private final double[] nodePowerMw;
    private final double[] relayPowerMw;
    private final AtomicInteger unconverged = new AtomicInteger();

    TrialOutcomes(Policy policy, int trials) {
        this.policy = policy;
        mse = new double[trials];
        nodePowerMw = new double[trials];
        relayPowerMw = new double[trials];
    }

    void set(int trial, Performance performance, boolean converged) {
        mse[trial] = performance.mse();
        nodePowerMw[trial] = performance.nodePowerMw();
        relayPowerMw[trial] = performance.relayPowerMw();
        if (!converged) {
            unconverged.incrementAndGet();
        }
    }

    public Policy policy() {
        return policy;
    }

    public int trials() {
        return mse.length;
    }

    public Performance get(int trial) {
        return new Performance(mse[trial], nodePowerMw[trial], relayPowerMw[trial]);
    }

    public PolicyMeans means(double relayLimitMw) {
        double overLimit = Arrays.stream(relayPowerMw)
                .filter(power -> power > relayLimitMw)
                .count();
        return new PolicyMeans(
                policy,
                new Performance(mean(mse), mean(nodePowerMw), mean(relayPowerMw)),
                overLimit / trials(),
                unconverged.get());
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).sum() / values.length;
    }
}
