package org.cohrelay.control;

import java.util.Locale;

/** How far a round's values can be trusted. */
public enum RoundStatus {
    OK,
    /** Stations are missing, readings clipped, or the error is well above the prediction. */
    DEGRADED,
    /** There are no values. */
    LOST;

    /** As in JSON. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
