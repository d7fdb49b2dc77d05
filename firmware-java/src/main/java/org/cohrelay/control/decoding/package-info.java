/** Reads the sums from an aggregation slot, and measures how far they can be trusted. */
@Internal
@NullMarked
package org.cohrelay.control.decoding;

import org.cohrelay.base.Internal;
import org.jspecify.annotations.NullMarked;
