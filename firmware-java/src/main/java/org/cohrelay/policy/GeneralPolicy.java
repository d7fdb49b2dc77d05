package org.cohrelay.policy;

import java.util.OptionalDouble;
import org.cohrelay.model.Allocation;
import org.cohrelay.model.Channels;
import org.cohrelay.policy.solver.GeneralSearch;
import org.cohrelay.policy.solver.Optimum;
import org.cohrelay.policy.solver.PowerLimits;

/** The paper's general model, in which the sink also listens in slot 1: a local search from {@code optimal}. */
record GeneralPolicy(OptimalPolicy optimal) implements Policy {
    @Override
    public String name() {
        return "general";
    }

    @Override
    public PolicyResult allocate(Channels channels, PolicySettings settings) {
        PowerLimits limits = optimal.limits(channels, settings);
        Optimum start = Optimum.solve(channels, limits);
        Allocation allocation = GeneralSearch.improve(channels, limits, start.allocation());
        return new PolicyResult(allocation, OptionalDouble.empty(), start.converged());
    }

    @Override
    public boolean needsSinkInSlot1() {
        return true;
    }
}
