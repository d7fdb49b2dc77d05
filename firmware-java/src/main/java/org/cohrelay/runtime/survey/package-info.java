/** Turns a link survey into the model's channels, and chooses the best relay. */
@Internal
@NullMarked
package org.cohrelay.runtime.survey;

import org.cohrelay.base.Internal;
import org.jspecify.annotations.NullMarked;
