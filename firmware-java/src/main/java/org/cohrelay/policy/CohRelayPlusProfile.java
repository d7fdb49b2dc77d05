package org.cohrelay.policy;

import org.cohrelay.model.Allocation;
import org.cohrelay.model.Channels;

/** The allocations among which {@code cohrelay+} searches on one set of channels, for plotting its metric. */
public final class CohRelayPlusProfile {
    private final boolean[] relayed;
    private final NodePaths paths;
    private final double noise;

    public CohRelayPlusProfile(Channels channels, PolicySettings settings) {
        relayed = Grouping.relayed(channels, settings.share());
        paths = new NodePaths(channels, settings, relayed, Combining.COHERENT);
        noise = RefinedPolicy.noise(channels, settings, paths);
    }

    /** Whether the node is in the paper's group N_r. */
    public boolean isRelayed(int node) {
        return relayed[node];
    }

    /** The allocation on the circle a_r² + a_d² = γ·a² whose a_d is this fraction, from 0 to 1, of the radius. */
    public Allocation at(double fraction) {
        return paths.allocation(noise * (1 - fraction * fraction), noise * fraction * fraction);
    }
}
