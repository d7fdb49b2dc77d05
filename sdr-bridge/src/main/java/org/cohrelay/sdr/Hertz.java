package org.cohrelay.sdr;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** Formats frequencies for messages. */
public final class Hertz {
    private Hertz() {}

    /** To the nearest hertz, as in {@code 2483.5 MHz}. */
    public static String inMega(double hertz) {
        if (!Double.isFinite(hertz)) {
            return "no finite frequency";
        }
        BigDecimal mega = BigDecimal.valueOf(hertz).movePointLeft(6).setScale(6, RoundingMode.HALF_UP);
        return mega.stripTrailingZeros().toPlainString() + " MHz";
    }
}
