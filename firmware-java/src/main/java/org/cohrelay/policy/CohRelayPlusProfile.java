package org.cohrelay.policy;

import org.cohrelay.model.Allocation;
import org.cohrelay.model.Channels;

/** The choices that {@code cohrelay+} has on one set of channels, for plotting its metric. */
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

    /** The allocation whose a_d is this part, from 0 to 1, of the circle's radius. */
    public Allocation at(double part) {
        return paths.allocation(noise * (1 - part * part), noise * part * part);
    }
}
