package org.cohrelay.sim.emulation;

/**
 * The serial lines of a virtual testbed.
 *
 * @param nodePorts how many lines the nodes share; more are used if they would not fit
 * @param baud 0 for no pacing
 * @param bitErrorRate the chance that a data bit is flipped, in either direction
 */
public record LineSettings(int nodePorts, int baud, double bitErrorRate, long seed) {}
