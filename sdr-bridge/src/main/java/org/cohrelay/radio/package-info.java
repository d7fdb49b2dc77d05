/** The seam between the controller and the stations: {@code Radio}, and the orders and reports that cross it. */
@Internal
@NullMarked
package org.cohrelay.radio;

import org.cohrelay.base.Internal;
import org.jspecify.annotations.NullMarked;
