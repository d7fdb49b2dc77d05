/** The command line: one class for each command, and the frame that they share. */
@Internal
@NullMarked
package org.cohrelay.cli;

import org.cohrelay.base.Internal;
import org.jspecify.annotations.NullMarked;
