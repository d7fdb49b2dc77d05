/** Running unattended: systemd's notifications and watchdog, and the package's native libraries. */
@Internal
@NullMarked
package org.cohrelay.platform.systemd;

import org.cohrelay.base.Internal;
import org.jspecify.annotations.NullMarked;
