package org.cohrelay.policy;

import java.util.OptionalDouble;
import org.cohrelay.model.Channels;

/** Uses a fallback policy's allocation whenever the preferred policy does not converge. */
record FallbackPolicy(Policy preferred, Policy fallback) implements Policy {
    @Override
    public String name() {
        return preferred.name();
    }

    @Override
    public PolicyResult allocate(Channels channels, PolicySettings settings) {
        PolicyResult result = preferred.allocate(channels, settings);
        return result.converged()
                ? result
                : new PolicyResult(fallback.allocate(channels, settings).allocation(), OptionalDouble.empty(), false);
    }

    @Override
    public boolean needsSinkInSlot1() {
        return preferred.needsSinkInSlot1();
    }
}
