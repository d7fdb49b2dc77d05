/**
 * The simulated air: adds up what transceivers send, sample by sample, through their oscillators and converters. It
 * runs on its own stepped clock, counted in ideal samples, and one seed fixes every bit of it. Not safe for use by
 * several threads.
 */
@Internal
@NullMarked
package org.cohrelay.sim.channel;

import org.cohrelay.base.Internal;
import org.jspecify.annotations.NullMarked;
