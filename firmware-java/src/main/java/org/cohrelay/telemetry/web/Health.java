package org.cohrelay.telemetry.web;

import java.util.Locale;

/** Whether the controller is giving results. */
enum Health {
    /** The latest round is recent and has values, though it may be degraded. */
    OK,
    /** The first round has not yet ended. */
    STARTING,
    /** The latest round has no values. */
    LOST,
    /** A round is overdue. */
    STALLED;

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
