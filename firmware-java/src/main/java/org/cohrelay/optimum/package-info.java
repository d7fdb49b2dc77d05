/** The solvers behind the optimal and general policies. Internal; pure. */
@NullMarked
package org.cohrelay.optimum;

import org.jspecify.annotations.NullMarked;
