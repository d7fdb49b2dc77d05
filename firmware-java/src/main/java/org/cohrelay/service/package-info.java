/** Running unattended: systemd's notifications and watchdog, and the package's native libraries. */
@NullMarked
package org.cohrelay.service;

import org.jspecify.annotations.NullMarked;
