/** What goes on the air: beacons, pilots, slots and their timing. Pure functions, shared by all stations. */
@NullMarked
package org.cohrelay.waveform;

import org.jspecify.annotations.NullMarked;
