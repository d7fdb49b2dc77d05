/** From a link survey to the model's channels, and to the best relay. Internal; pure. */
@NullMarked
package org.cohrelay.survey;

import org.jspecify.annotations.NullMarked;
