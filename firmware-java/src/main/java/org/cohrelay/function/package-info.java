/** Functions of the nodes' readings, and how they are turned into sums that the air can add. */
@NullMarked
package org.cohrelay.function;

import org.jspecify.annotations.NullMarked;
