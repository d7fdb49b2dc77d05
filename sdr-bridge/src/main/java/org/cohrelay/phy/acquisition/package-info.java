/**
 * Finds a known waveform in received samples: {@code Correlator} searches, and {@code PilotFit} measures what it found.
 * Frequencies are in cycles per sample, times in samples.
 */
@Internal
@NullMarked
package org.cohrelay.phy.acquisition;

import org.cohrelay.base.Internal;
import org.jspecify.annotations.NullMarked;
