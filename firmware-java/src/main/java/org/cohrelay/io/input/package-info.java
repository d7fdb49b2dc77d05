/** Reads link and readings files, in whatever encoding and CSV dialect they were saved. */
@Internal
@NullMarked
package org.cohrelay.io.input;

import org.cohrelay.base.Internal;
import org.jspecify.annotations.NullMarked;
