/** The radios that a run can drive, simulated or on serial links, and the inputs of a simulation. */
@Internal
@NullMarked
package org.cohrelay.runtime.backend;

import org.cohrelay.base.Internal;
import org.jspecify.annotations.NullMarked;
