/** A whole simulated testbed, and the ground truth that its results are compared with. Nothing in the control path may depend on this package. */
@Internal
@NullMarked
package org.cohrelay.sim;

import org.cohrelay.base.Internal;
import org.jspecify.annotations.NullMarked;
