/** What the commands print, as text and as JSON. */
@Internal
@NullMarked
package org.cohrelay.cli.output;

import org.cohrelay.base.Internal;
import org.jspecify.annotations.NullMarked;
