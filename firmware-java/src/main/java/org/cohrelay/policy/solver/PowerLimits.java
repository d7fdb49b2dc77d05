package org.cohrelay.policy.solver;

/** The maximum transmit power of each node, of the nodes on average, and of the relay. */
public record PowerLimits(double nodeMw, double meanNodeMw, double relayMw) {}
