/** The bytes on a serial line, as docs/protocol.md lays them out. No I/O, clock or thread. */
@NullMarked
package org.cohrelay.wire;

import org.jspecify.annotations.NullMarked;
