package org.cohrelay.policy.solver;

/** The most that each node, the nodes on average, and the relay may send. */
public record PowerLimits(double nodeMw, double meanNodeMw, double relayMw) {}
