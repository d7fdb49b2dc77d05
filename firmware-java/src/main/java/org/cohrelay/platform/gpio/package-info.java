/** A controller's LEDs, reset line and inhibit switch. Only {@code Pi4jPins} names Pi4J, so a run with no pins never loads it. */
@Internal
@NullMarked
package org.cohrelay.platform.gpio;

import org.cohrelay.base.Internal;
import org.jspecify.annotations.NullMarked;
