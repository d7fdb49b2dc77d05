package org.cohrelay.radio;

import java.util.Locale;

/** What a station does in an exchange. */
public enum Role {
    SINK,
    RELAY,
    NODE;

    /** The lower-case name used in options and messages. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
