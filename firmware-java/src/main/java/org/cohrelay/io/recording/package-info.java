/**
 * Records what crosses a {@code Radio}, and plays it back as one. docs/recordings.md defines the format, every version
 * of which must go on opening: the classes named {@code ...Json} spell out each key and word for that reason.
 */
@Internal
@NullMarked
package org.cohrelay.io.recording;

import org.cohrelay.base.Internal;
import org.jspecify.annotations.NullMarked;
