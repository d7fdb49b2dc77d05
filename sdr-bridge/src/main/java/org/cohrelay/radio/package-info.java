/** The seam between the controller and the stations: {@code Radio}, and the orders and reports that cross it. */
@NullMarked
package org.cohrelay.radio;

import org.jspecify.annotations.NullMarked;
