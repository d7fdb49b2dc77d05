/** What the controller knows of the channels. All of it comes from pilot symbols and reports that crossed the radio. */
@Internal
@NullMarked
package org.cohrelay.control.estimation;

import org.cohrelay.base.Internal;
import org.jspecify.annotations.NullMarked;
