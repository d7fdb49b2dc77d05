/** The simulated world and its truth. Nothing in the control path may depend on this package. */
@Internal
@NullMarked
package org.cohrelay.sim;

import org.cohrelay.base.Internal;
import org.jspecify.annotations.NullMarked;
