package org.cohrelay.policy;

import org.cohrelay.model.Channels;

/**
 * Chooses scaling factors. An implementation is pure, keeps every node within {@link PolicySettings#maxPowerMw()},
 * and keeps the relay within its limit when {@link PolicySettings#enforceRelayLimit()} is set.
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
