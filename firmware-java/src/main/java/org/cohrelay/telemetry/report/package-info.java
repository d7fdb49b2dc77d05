/** Formats rounds as text for people, and as JSON for scripts. */
@Internal
@NullMarked
package org.cohrelay.telemetry.report;

import org.cohrelay.base.Internal;
import org.jspecify.annotations.NullMarked;
