package org.cohrelay.policy;

import java.util.OptionalDouble;
import org.cohrelay.model.Channels;
import org.cohrelay.model.Model;
import org.cohrelay.policy.solver.Optimum;
import org.cohrelay.policy.solver.PowerLimits;

/** Minimises the MSE with a_d1 = 0, under each node's limit, the mean power budget and the relay's limit. */
record OptimalPolicy(Policy budgetReference) implements Policy {
    @Override
    public String name() {
        return "optimal";
    }

    @Override
    public PolicyResult allocate(Channels channels, PolicySettings settings) {
        Optimum optimum = Optimum.solve(channels, limits(channels, settings));
        return new PolicyResult(optimum.allocation(), OptionalDouble.of(optimum.mseLowerBound()), optimum.converged());
    }

    PowerLimits limits(Channels channels, PolicySettings settings) {
        double budget = settings.nodePowerBudgetMw()
                .orElseGet(() -> Model.evaluate(
                                channels,
                                budgetReference.allocate(channels, settings).allocation())
                        .nodePowerMw());
        return new PowerLimits(settings.maxPowerMw(), budget, settings.relayMaxPowerMw());
    }
}
