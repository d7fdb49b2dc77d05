/** A controller's LEDs, reset line and inhibit switch. Only {@code Pi4jPins} names Pi4J, so a run with no pins never loads it. */
@NullMarked
package org.cohrelay.gpio;

import org.jspecify.annotations.NullMarked;
