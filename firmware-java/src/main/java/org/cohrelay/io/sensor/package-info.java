/** Where a real node's reading comes from. Asking for one never waits. */
@Internal
@NullMarked
package org.cohrelay.io.sensor;

import org.cohrelay.base.Internal;
import org.jspecify.annotations.NullMarked;
