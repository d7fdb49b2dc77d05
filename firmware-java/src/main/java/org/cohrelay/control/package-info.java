/** The control loop. It knows the testbed through {@code Radio} alone, and has no clock, thread or file of its own. */
@Internal
@NullMarked
package org.cohrelay.control;

import org.cohrelay.base.Internal;
import org.jspecify.annotations.NullMarked;
