/** Real stations on the simulated air, and the {@code Radio} that drives them within one process. */
@Internal
@NullMarked
package org.cohrelay.sim.testbed;

import org.cohrelay.base.Internal;
import org.jspecify.annotations.NullMarked;
