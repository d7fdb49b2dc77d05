/** Rounds as people and scripts see them. */
@Internal
@NullMarked
package org.cohrelay.telemetry.report;

import org.cohrelay.base.Internal;
import org.jspecify.annotations.NullMarked;
