package org.cohrelay.policy;

import java.util.Arrays;
import org.cohrelay.model.Allocation;
import org.cohrelay.model.Channels;

/** SimRelay+ and CohRelay+: minimises θ·MSE + (1 - θ)·node power on the circle a_r² + a_d² = γ·a². */
record RefinedPolicy(String name, Combining combining) implements Policy {
    @Override
    public PolicyResult allocate(Channels channels, PolicySettings settings) {
        NodePaths paths = new NodePaths(channels, settings, Grouping.relayed(channels, settings.share()), combining);
        double noise = noise(channels, settings, paths);
        return PolicyResult.of(paths.usesRelay() ? search(paths, noise, settings) : paths.allocation(0, noise));
    }

    /**
     * The noise budget γ·a², where a is direct AirComp's receive factor. If the sink hears no node, AirComp has no a,
     * and the relayed group's takes its place.
     */
    static double noise(Channels channels, PolicySettings settings, NodePaths paths) {
        double[] snr = new double[channels.nodeCount()];
        Arrays.setAll(snr, k -> settings.maxPowerMw() * channels.toSink(k).power());
        double direct = AirComp.noiseOf(snr);
        return settings.gamma() * (direct > 0 ? direct : AirComp.noiseOf(paths.viaRelay));
    }

    private static Allocation search(NodePaths paths, double noise, PolicySettings settings) {
        NoiseBudgetObjective objective = new NoiseBudgetObjective(paths, noise, settings);
        double position = NoiseBudgetSearch.minimum(objective, NoiseBudgetObjective.END);
        // A minimum at a_d = 0 would ask infinite power of the relay, so there the limit always applies.
        if ((settings.enforceRelayLimit() || position == NoiseBudgetObjective.END)
                && objective.relayExcess(position) > 0) {
            position = NoiseBudgetSearch.minimum(
                    objective, RootFinder.lastNonPositive(objective::relayExcess, -NoiseBudgetObjective.END, position));
        }
        return objective.allocation(position);
    }
}
