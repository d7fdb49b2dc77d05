/** The command line: one class for each command, and the frame that they share. */
@NullMarked
package org.cohrelay.cli;

import org.jspecify.annotations.NullMarked;
