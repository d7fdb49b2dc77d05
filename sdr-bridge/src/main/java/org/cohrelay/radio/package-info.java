/** The interface between the controller and the stations: {@code Radio}, and its orders and reports. */
@Internal
@NullMarked
package org.cohrelay.radio;

import org.cohrelay.base.Internal;
import org.jspecify.annotations.NullMarked;
