package org.cohrelay.io.sensor;

import java.util.regex.Pattern;
import org.cohrelay.base.Text;

/** Parses numbers with a decimal point only. A live source cannot be scanned ahead to learn what a comma means. */
final class DecimalParser {
    private static final Pattern PLAIN = Pattern.compile("[+-]?(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

    /** As in a readings file: squares and their sums stay finite. */
    private static final double MAX_MAGNITUDE = 1e100;

    private DecimalParser() {}

    static boolean isNumber(String text) {
        return PLAIN.matcher(text).matches();
    }

    static double parse(String text) throws UnreadableException {
        String number = text.strip();
        if (!isNumber(number) || Math.abs(Double.parseDouble(number)) > MAX_MAGNITUDE) {
            throw new UnreadableException(Text.quoted(number) + " is not a number such as 21.5");
        }
        return Double.parseDouble(number);
    }
}
