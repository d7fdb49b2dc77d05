package org.cohrelay.study;

import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.cohrelay.model.Channels;
import org.cohrelay.model.Model;
import org.cohrelay.policy.Policy;
import org.cohrelay.policy.PolicyResult;
import org.cohrelay.policy.PolicySettings;
import org.cohrelay.scenario.Deployment;
import org.cohrelay.scenario.PaperScenario;

/**
 * A fixed series of random deployments to run policies on. Each trial has its own seed and its own index in the
 * results, so they do not depend on the number of threads.
 */
public final class Trials {
    /** The number of trials, and the parameters of their deployments. */
    public record Design(int count, long seed, int nodes, double noiseDbm) {}

    private final Design design;
    private final long[] seeds;
    private final int threads;
    private final Runnable onTrial;

    /** {@code onTrial} is called after each trial of each pass, from any thread. */
    public Trials(Design design, int threads, Runnable onTrial) {
        this.design = design;
        this.threads = threads;
        this.onTrial = onTrial;
        seeds = new SplittableRandom(design.seed()).longs(design.count()).toArray();
    }

    public Design design() {
        return design;
    }

    public Deployment deployment(int trial) {
        return PaperScenario.draw(seeds[trial], design.nodes());
    }

    /** One pass over all trials. The outcomes are in the order of the policies. */
    public List<TrialOutcomes> run(List<Policy> policies, PolicySettings settings) {
        List<TrialOutcomes> outcomes = policies.stream()
                .map(policy -> new TrialOutcomes(policy, seeds.length))
                .toList();
        ForkJoinPool pool = new ForkJoinPool(threads);
        try {
            pool.submit(() -> IntStream.range(0, seeds.length)
                            .parallel()
                            .forEach(trial -> runTrial(trial, settings, outcomes)))
                    .join();
        } finally {
            pool.shutdownNow();
        }
        return outcomes;
    }

    /** As {@link #run}, keeping only the means. */
    public List<PolicyMeans> means(List<Policy> policies, PolicySettings settings) {
        return run(policies, settings).stream()
                .map(outcomes -> outcomes.means(settings.relayMaxPowerMw()))
                .toList();
    }

    private void runTrial(int trial, PolicySettings settings, List<TrialOutcomes> outcomes) {
        Channels channels = deployment(trial).channels(design.noiseDbm());
        for (TrialOutcomes ofPolicy : outcomes) {
            PolicyResult result = ofPolicy.policy().allocate(channels, settings);
            ofPolicy.set(trial, Model.evaluate(channels, result.allocation()), result.converged());
        }
        onTrial.run();
    }
}
