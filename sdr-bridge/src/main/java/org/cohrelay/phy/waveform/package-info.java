/** What goes on the air: beacons, pilots, slots and their timing. Pure functions, shared by all stations. */
@Internal
@NullMarked
package org.cohrelay.phy.waveform;

import org.cohrelay.base.Internal;
import org.jspecify.annotations.NullMarked;
