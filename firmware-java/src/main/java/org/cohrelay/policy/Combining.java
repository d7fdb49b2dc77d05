package org.cohrelay.policy;

/** How a node of the relayed group reaches the sink. */
enum Combining {
    /** Through the relay alone, as in SimRelay. */
    RELAY_ONLY,
    /** Through the relay and directly, the two copies adding in phase, as in CohRelay. */
    COHERENT
}
