/** A simulated testbed behind pseudo-terminals. */
@Internal
@NullMarked
package org.cohrelay.sim.emulation;

import org.cohrelay.base.Internal;
import org.jspecify.annotations.NullMarked;
