/** Link and readings files, read as people save them. */
@NullMarked
package org.cohrelay.input;

import org.jspecify.annotations.NullMarked;
