/** Functions of the nodes' readings, and how they are turned into sums that the air can add. */
@Internal
@NullMarked
package org.cohrelay.function;

import org.cohrelay.base.Internal;
import org.jspecify.annotations.NullMarked;
