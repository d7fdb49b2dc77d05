/** The sink, the relay and the nodes. They know the world through a {@code Transceiver} and their orders alone. */
@Internal
@NullMarked
package org.cohrelay.station;

import org.cohrelay.base.Internal;
import org.jspecify.annotations.NullMarked;
