/** Functions of the nodes' readings, and how they are computed from sums formed over the air. */
@Internal
@NullMarked
package org.cohrelay.function;

import org.cohrelay.base.Internal;
import org.jspecify.annotations.NullMarked;
