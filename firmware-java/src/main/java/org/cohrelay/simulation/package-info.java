/** The simulated world and its truth. Nothing in the control path may depend on this package. */
@NullMarked
package org.cohrelay.simulation;

import org.jspecify.annotations.NullMarked;
