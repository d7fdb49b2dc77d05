/** Where a real node's reading comes from. Asking for one never waits. */
@NullMarked
package org.cohrelay.sensor;

import org.jspecify.annotations.NullMarked;
