package org.cohrelay.control;

import java.util.List;
import org.cohrelay.function.Aggregate;
import org.cohrelay.policy.Policies;
import org.cohrelay.policy.Policy;
import org.cohrelay.policy.PolicySettings;
import org.cohrelay.radio.SyncMode;

/**
 * All that decides what a controller does with what it hears.
 *
 * @param policy refused if it needs the sink to listen in slot 1
 * @param limits the relay's limit is enforced whatever this says
 * @param turnaroundMs see {@link AirFrame}
 * @param armingSkewMs see {@link AirFrame}
 * @param soundingInterval the most rounds from one sounding to the next
 * @param walkHz the oscillators' random walk of frequency that the predicted error allows for, in Hz/√s
 * @param seed of the probes
 */
public record ControllerSettings(
        Policy policy,
        PolicySettings limits,
        List<Aggregate> functions,
        SyncMode sync,
        int turnaroundMs,
        int armingSkewMs,
        int soundingInterval,
        double walkHz,
        long seed) {
    public ControllerSettings {
        Policies.requireForRadio(policy);
        limits = limits.withEnforceRelayLimit(true);
        functions = List.copyOf(functions);
    }
}
