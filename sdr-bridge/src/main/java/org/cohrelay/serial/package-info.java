/** The controller's end of the serial lines: a {@code Radio} for real stations. */
@NullMarked
package org.cohrelay.serial;

import org.jspecify.annotations.NullMarked;
