package org.cohrelay.model;

/**
 * The error and the transmit powers of an allocation.
 *
 * @param mse the mean squared error of the sum of independent readings with zero mean and unit variance
 * @param nodePowerMw the mean over all nodes
 * @param relayPowerMw with the relay's own amplified noise
 */
public record Performance(double mse, double nodePowerMw, double relayPowerMw) {}
