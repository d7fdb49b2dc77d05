/**
 * Finds every frame of a known waveform in a capture of any length, with the correlator and the fit of the stations'
 * beacon lock. Frequencies are in cycles a sample, times in samples.
 */
@NullMarked
package org.cohrelay.search;

import org.jspecify.annotations.NullMarked;
