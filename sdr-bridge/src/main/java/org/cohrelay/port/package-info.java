/** Byte streams that are kept open: serial devices, device servers and pseudo-terminals. */
@NullMarked
package org.cohrelay.port;

import org.jspecify.annotations.NullMarked;
