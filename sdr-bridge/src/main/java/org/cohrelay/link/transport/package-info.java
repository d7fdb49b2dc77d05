/** Byte streams that are kept open: serial devices, device servers and pseudo-terminals. */
@Internal
@NullMarked
package org.cohrelay.link.transport;

import org.cohrelay.base.Internal;
import org.jspecify.annotations.NullMarked;
