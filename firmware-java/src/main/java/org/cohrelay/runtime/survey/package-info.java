/** From a link survey to the model's channels, and to the best relay. Internal; pure. */
@Internal
@NullMarked
package org.cohrelay.runtime.survey;

import org.cohrelay.base.Internal;
import org.jspecify.annotations.NullMarked;
