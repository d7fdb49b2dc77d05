package org.cohrelay.study;

import java.util.List;
import java.util.stream.IntStream;
import org.cohrelay.model.Allocation;
import org.cohrelay.model.Channels;
import org.cohrelay.model.Model;
import org.cohrelay.model.Performance;
import org.cohrelay.policy.CohRelayPlusProfile;
import org.cohrelay.policy.Policies;
import org.cohrelay.policy.Policy;
import org.cohrelay.policy.PolicySettings;
import org.cohrelay.scenario.Deployment;

/** Details of the first trial's deployment, for the report's figures of a single deployment. */
public final class ExampleTrial {
    /** The + policies' metric and its parts for one allocation. The powers are means over each group. */
    public record MetricTerms(
            double sinkScale, double signalMse, double noiseMse, double relayedMw, double directMw, double metric) {}

    private static final int POINTS = 200;

    private final Deployment deployment;
    private final Channels channels;
    private final PolicySettings settings;
    private final CohRelayPlusProfile profile;
    private final Allocation optimum;

    public ExampleTrial(Trials trials, PolicySettings settings) {
        this.settings = settings;
        deployment = trials.deployment(0);
        channels = deployment.channels(trials.design().noiseDbm());
        profile = new CohRelayPlusProfile(channels, settings);
        optimum = Policies.OPTIMAL.allocate(channels, settings).allocation();
    }

    public Deployment deployment() {
        return deployment;
    }

    /** Whether the paper's rule puts the node in the relayed group. */
    public boolean isRelayed(int node) {
        return profile.isRelayed(node);
    }

    /** The fraction of the node's power that {@code optimal} spends towards the relay. */
    public double optimalRelayFraction(int node) {
        double power = optimum.powerMw(node);
        return power > 0 ? optimum.slot1(node).power() / power : 0;
    }

    /** Along the circle that {@code cohrelay+} searches, from a_d2 at half its radius to just short of all of it. */
    public List<MetricTerms> circle() {
        return IntStream.range(0, POINTS)
                .mapToObj(i -> parts(profile.at(0.5 + 0.5 * i / POINTS)))
                .toList();
    }

    public MetricTerms choiceOf(Policy policy) {
        return parts(policy.allocate(channels, settings).allocation());
    }

    private MetricTerms parts(Allocation allocation) {
        Performance performance = Model.evaluate(channels, allocation);
        double noise = Model.noise(channels, allocation);
        return new MetricTerms(
                allocation.sinkSlot2().magnitude(),
                performance.mse() - noise,
                noise,
                groupPowerMw(allocation, true),
                groupPowerMw(allocation, false),
                settings.theta() * performance.mse() + (1 - settings.theta()) * performance.nodePowerMw());
    }

    private double groupPowerMw(Allocation allocation, boolean relayed) {
        return IntStream.range(0, channels.nodeCount())
                .filter(node -> isRelayed(node) == relayed)
                .mapToDouble(allocation::powerMw)
                .average()
                .orElse(0);
    }
}
