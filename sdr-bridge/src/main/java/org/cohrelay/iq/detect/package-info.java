/**
 * Finds every frame of a known waveform in a capture of any length, with the correlator and the fit of the stations'
 * beacon lock. Frequencies are in cycles per sample, times in samples.
 */
@Internal
@NullMarked
package org.cohrelay.iq.detect;

import org.cohrelay.base.Internal;
import org.jspecify.annotations.NullMarked;
