package org.cohrelay.policy;

import java.util.List;
import org.cohrelay.base.BadInputException;
import org.cohrelay.base.PluginRegistry;
import org.cohrelay.base.Text;

/**
 * The built-in policies, and those of plug-ins on the class path or in the folder that {@code COHRELAY_PLUGINS} names.
 * A method that lists or finds policies throws if a plug-in is broken. Thread-safe.
 */
public final class Policies {
    public static final Policy AIRCOMP = new AirComp();
    public static final Policy SIMRELAY = new LeastErrorPolicy("simrelay", Combining.RELAY_ONLY);
    public static final Policy COHRELAY = new LeastErrorPolicy("cohrelay", Combining.COHERENT);
    public static final Policy SIMRELAY_PLUS = new RefinedPolicy("simrelay+", Combining.RELAY_ONLY);
    public static final Policy COHRELAY_PLUS = new RefinedPolicy("cohrelay+", Combining.COHERENT);
    public static final Policy OPTIMAL = new OptimalPolicy(COHRELAY_PLUS);
    public static final Policy GENERAL = new GeneralPolicy(new OptimalPolicy(COHRELAY_PLUS));

    private static final PluginRegistry<Policy> REGISTRY = new PluginRegistry<>(
            "policy",
            Policy::name,
            List.of(AIRCOMP, SIMRELAY, COHRELAY, SIMRELAY_PLUS, COHRELAY_PLUS, OPTIMAL, GENERAL),
            List.of(new PluginRegistry.Service<>(Policy.class, Policy::name, PluginPolicy::new)));

    private Policies() {}

    /** The built-in policies, then those of plug-ins. */
    public static List<Policy> all() {
        return REGISTRY.all();
    }

    /** The policies that the control loop can run. */
    public static List<Policy> forRadio() {
        return all().stream().filter(policy -> !policy.needsSinkInSlot1()).toList();
    }

    /**
     * Finds a policy, ignoring case.
     *
     * @throws BadInputException if there is none of this name
     */
    public static Policy named(String name) {
        return REGISTRY.find(name.strip())
                .orElseThrow(() -> new BadInputException(
                        "there is no policy " + Text.quoted(name), useOneOf(all()) + PluginRegistry.HINT));
    }

    /** As {@link #named}, but also refuses a policy that the control loop cannot run. */
    public static Policy namedForRadio(String name) {
        return requireForRadio(named(name));
    }

    /** Returns the policy, or throws {@link BadInputException} if the control loop cannot run it. */
    public static Policy requireForRadio(Policy policy) {
        if (policy.needsSinkInSlot1()) {
            throw new BadInputException(
                    "the policy " + Text.quoted(policy.name())
                            + " needs the sink to listen in slot 1, so it is only for allocate and study",
                    useOneOf(forRadio()));
        }
        return policy;
    }

    /**
     * Wraps a policy so that {@code cohrelay+} is used whenever it does not converge. Such a result has
     * {@link PolicyResult#converged()} false, so that the caller can say so.
     */
    public static Policy withFallback(Policy policy) {
        return new FallbackPolicy(policy, COHRELAY_PLUS);
    }

    private static String useOneOf(List<Policy> policies) {
        return "Use one of "
                + String.join(", ", policies.stream().map(Policy::name).toList());
    }
}
