/** Link and readings files, read as people save them. */
@Internal
@NullMarked
package org.cohrelay.io.input;

import org.cohrelay.base.Internal;
import org.jspecify.annotations.NullMarked;
