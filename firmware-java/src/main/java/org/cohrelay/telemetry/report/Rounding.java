package org.cohrelay.telemetry.report;

import java.math.BigDecimal;
import java.math.MathContext;

/** Rounds numbers for display. */
public final class Rounding {
    private Rounding() {}

    /** Rounds to significant digits. Only very small and very large values get an exponent. */
    public static String of(double value, int significantDigits) {
        BigDecimal rounded = new BigDecimal(value, new MathContext(significantDigits));
        double size = Math.abs(value);
        return size == 0 || (size >= 1e-6 && size < 1e9)
                ? rounded.toPlainString()
                : rounded.toString().replace('E', 'e');
    }

    /** Rounds a value at the second significant digit of its uncertainty. */
    static String toPrecision(double value, double uncertainty) {
        double digits = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(uncertainty)) + 2;
        return of(value, Double.isNaN(digits) ? 1 : (int) Math.max(1, Math.min(12, digits)));
    }
}
