package org.cohrelay.example;

import org.cohrelay.model.Channels;
import org.cohrelay.policy.Policies;
import org.cohrelay.policy.Policy;
import org.cohrelay.policy.PolicyResult;
import org.cohrelay.policy.PolicySettings;

/** The best allocation in which the nodes spend, on average, a twentieth of their power limit. */
public final class ThriftyPolicy implements Policy {
    @Override
    public String name() {
        return "thrifty";
    }

    @Override
    public PolicyResult allocate(Channels channels, PolicySettings settings) {
        return Policies.OPTIMAL.allocate(channels, settings.withNodePowerBudgetMw(settings.maxPowerMw() / 20));
    }
}
