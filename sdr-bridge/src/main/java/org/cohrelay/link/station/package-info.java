/** The stations' end of a serial line. */
@Internal
@NullMarked
package org.cohrelay.link.station;

import org.cohrelay.base.Internal;
import org.jspecify.annotations.NullMarked;
