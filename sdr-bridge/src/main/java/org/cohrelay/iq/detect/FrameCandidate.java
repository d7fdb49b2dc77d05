package org.cohrelay.iq.detect;

/**
 * A place in a window where a frame may start, near enough for a fit to take over.
 *
 * @param share of the energy there, what the pilot explains: the square of the correlation
 * @param prominence that share over its mean all along the window
 */
record FrameCandidate(double start, double frequency, double share, double prominence) {}
