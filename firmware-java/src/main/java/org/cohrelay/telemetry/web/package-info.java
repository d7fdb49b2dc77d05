/** The live page, with the state as JSON, Prometheus metrics and a health check. */
@Internal
@NullMarked
package org.cohrelay.telemetry.web;

import org.cohrelay.base.Internal;
import org.jspecify.annotations.NullMarked;
