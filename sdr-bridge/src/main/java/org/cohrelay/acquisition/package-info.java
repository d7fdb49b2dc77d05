/**
 * Finds a known waveform in received samples: {@code Correlator} searches, and {@code PilotFit} measures what it found.
 * Frequencies are in cycles a sample, times in samples.
 */
@NullMarked
package org.cohrelay.acquisition;

import org.jspecify.annotations.NullMarked;
