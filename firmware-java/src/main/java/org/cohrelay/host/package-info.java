/** What Linux says of this computer, in /proc, /sys, /dev and /boot. */
@NullMarked
package org.cohrelay.host;

import org.jspecify.annotations.NullMarked;
