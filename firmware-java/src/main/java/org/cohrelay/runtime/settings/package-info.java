/** Checks settings, and turns them into the controller's. */
@Internal
@NullMarked
package org.cohrelay.runtime.settings;

import org.cohrelay.base.Internal;
import org.jspecify.annotations.NullMarked;
