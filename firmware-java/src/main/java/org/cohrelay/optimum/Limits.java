package org.cohrelay.optimum;

/** The most that each node, the nodes on average, and the relay may send. */
public record Limits(double nodeMw, double meanNodeMw, double relayMw) {}
