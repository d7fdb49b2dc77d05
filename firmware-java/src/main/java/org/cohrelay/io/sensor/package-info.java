/** The sources of a real node's reading: a sensor, a pipe or a file. Asking for a reading never blocks. */
@Internal
@NullMarked
package org.cohrelay.io.sensor;

import org.cohrelay.base.Internal;
import org.jspecify.annotations.NullMarked;
