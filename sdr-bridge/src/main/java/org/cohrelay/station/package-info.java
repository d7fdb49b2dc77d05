/** The sink, the relay and the nodes. Their only inputs are a {@code Transceiver}, orders and a node's readings. */
@Internal
@NullMarked
package org.cohrelay.station;

import org.cohrelay.base.Internal;
import org.jspecify.annotations.NullMarked;
