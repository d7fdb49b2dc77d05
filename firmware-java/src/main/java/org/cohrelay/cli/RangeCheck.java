package org.cohrelay.cli;

import java.math.BigDecimal;
import org.cohrelay.base.BadInputException;

/** Checks the numbers that options are given. */
final class RangeCheck {
    private RangeCheck() {}

    /** {@code hint} ends the remedy, and starts with a comma unless it is empty. */
    static double within(String option, double value, double least, double most, String hint) {
        if (value >= least && value <= most) {
            return value;
        }
        throw new BadInputException(
                option + " is " + (Double.isNaN(value) ? "not a number" : plain(value)),
                "Give a number from " + plain(least) + " to " + plain(most) + hint);
    }

    private static String plain(double value) {
        double size = Math.abs(value);
        return size == 0 || (size > 1e-9 && size < 1e15)
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : Double.toString(value);
    }
}
