/** The entry point: runs one command line, and turns each fault into a message and an exit status. */
@Internal
@NullMarked
package org.cohrelay.cli;

import org.cohrelay.base.Internal;
import org.jspecify.annotations.NullMarked;
