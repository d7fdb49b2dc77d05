package org.cohrelay.base;

import java.util.List;
import java.util.stream.Collectors;

/** Shows ids and other text from files or the wire on a terminal, where it must not act as a command. */
public final class Text {
    private static final int LONGEST_QUOTE = 60;
    private static final int LONGEST_LIST = 8;

    private Text() {}

    /** Spells out whatever would move the cursor, start an escape sequence, reorder the line or not show. */
    public static String printable(String text) {
        StringBuilder shown = new StringBuilder(text.length());
        text.codePoints().forEach(point -> {
            if (isHidden(point)) {
                shown.append(String.format("\\u%04x", point));
            } else {
                shown.appendCodePoint(point);
            }
        });
        return shown.toString();
    }

    /** For a message: printable, in quotes, and cut short if it is long. */
    public static String quoted(String text) {
        boolean fits = text.codePointCount(0, text.length()) <= LONGEST_QUOTE;
        String start = fits ? text : text.substring(0, text.offsetByCodePoints(0, LONGEST_QUOTE)) + "...";
        return '"' + printable(start) + '"';
    }

    /** The first few, quoted, and how many more there are. */
    public static String listed(List<String> texts) {
        String first = texts.stream().limit(LONGEST_LIST).map(Text::quoted).collect(Collectors.joining(", "));
        return texts.size() <= LONGEST_LIST ? first : first + " and " + (texts.size() - LONGEST_LIST) + " more";
    }

    private static boolean isHidden(int point) {
        return switch (Character.getType(point)) {
            case Character.CONTROL,
                    Character.FORMAT,
                    Character.LINE_SEPARATOR,
                    Character.PARAGRAPH_SEPARATOR,
                    Character.SURROGATE -> true;
            default -> false;
        };
    }
}
