package org.cohrelay.base;

import java.util.List;
import java.util.stream.Collectors;

/** Formats untrusted text for messages, so that it cannot send control sequences to a terminal. */
public final class Text {
    private static final int MAX_QUOTE_LENGTH = 60;
    private static final int MAX_LISTED = 8;

    private Text() {}

    /** Escapes control, formatting and other invisible characters. */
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
        boolean fits = text.codePointCount(0, text.length()) <= MAX_QUOTE_LENGTH;
        String start = fits ? text : text.substring(0, text.offsetByCodePoints(0, MAX_QUOTE_LENGTH)) + "...";
        return '"' + printable(start) + '"';
    }

    /** Quotes the first few items, and counts the rest. */
    public static String listed(List<String> texts) {
        String first = texts.stream().limit(MAX_LISTED).map(Text::quoted).collect(Collectors.joining(", "));
        return texts.size() <= MAX_LISTED ? first : first + " and " + (texts.size() - MAX_LISTED) + " more";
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
