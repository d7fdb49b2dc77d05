package org.cohrelay.platform.gpio;

import java.util.Locale;

/** What a pin can be for. */
public enum PinFunction {
    RUN_LED,
    FAULT_LED,
    RESET,
    /** The only input. */
    INHIBIT;

    /** As in {@code --active-low}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The option that gives its pin. */
    public String option() {
        return "--" + label() + "-pin";
    }
}
