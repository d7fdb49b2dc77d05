/** One class for each command. A command reads its options, calls the library and prints the result. */
@Internal
@NullMarked
package org.cohrelay.cli.command;

import org.cohrelay.base.Internal;
import org.jspecify.annotations.NullMarked;
