/** The frames and messages of the serial protocol, as docs/protocol.md defines them. No I/O, clock or thread. */
@Internal
@NullMarked
package org.cohrelay.link.protocol;

import org.cohrelay.base.Internal;
import org.jspecify.annotations.NullMarked;
