/** The sink, the relay and the nodes. They know the world through a {@code Transceiver} and their orders alone. */
@NullMarked
package org.cohrelay.station;

import org.jspecify.annotations.NullMarked;
