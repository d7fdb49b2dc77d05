package org.cohrelay.iq.detect;

/**
 * A place in a window where a frame may start, accurate enough to start a fine fit from.
 *
 * @param energyFraction the fraction of the local energy that the pilot explains: the squared normalised correlation
 * @param prominence that fraction divided by its mean over the window
 */
record FrameCandidate(double start, double frequency, double energyFraction, double prominence) {}
