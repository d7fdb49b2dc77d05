/** What Linux says of this computer, in /proc, /sys, /dev and /boot. */
@Internal
@NullMarked
package org.cohrelay.platform.host;

import org.cohrelay.base.Internal;
import org.jspecify.annotations.NullMarked;
