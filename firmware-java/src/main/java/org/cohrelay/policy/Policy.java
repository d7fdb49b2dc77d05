package org.cohrelay.policy;

import org.cohrelay.model.Channels;

/**
 * Chooses scaling factors. An implementation is a pure function that several threads may call at once. It keeps every
 * node within {@link PolicySettings#maxPowerMw()}, and the relay within its limit when
 * {@link PolicySettings#enforceRelayLimit()} is set. A plug-in declares its class in
 * {@code META-INF/services/org.cohrelay.policy.Policy}.
 */
public interface Policy {
    /** As given to {@code --policy}. */
    String name();

    PolicyResult allocate(Channels channels, PolicySettings settings);

    /** Whether a_d1 may differ from zero. The radio's sink does not listen in slot 1, so it cannot run such a policy. */
    default boolean needsSinkInSlot1() {
        return false;
    }
}
