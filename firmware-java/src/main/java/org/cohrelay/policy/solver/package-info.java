/** The solvers behind the optimal and general policies. Internal; pure. */
@Internal
@NullMarked
package org.cohrelay.policy.solver;

import org.cohrelay.base.Internal;
import org.jspecify.annotations.NullMarked;
