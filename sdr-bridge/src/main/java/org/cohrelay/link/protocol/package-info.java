/** The bytes on a serial line, as docs/protocol.md lays them out. No I/O, clock or thread. */
@Internal
@NullMarked
package org.cohrelay.link.protocol;

import org.cohrelay.base.Internal;
import org.jspecify.annotations.NullMarked;
