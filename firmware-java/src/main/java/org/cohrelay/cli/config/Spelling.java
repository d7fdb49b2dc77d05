package org.cohrelay.cli.config;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the known word that a misspelt one was meant to be. */
public final class Spelling {
    private static final int LONGEST_COMPARED = 100;

    private Spelling() {}

    /** A word that was cut short, as {@code noise} for {@code noise-dbm}, counts as one slip. */
    public static Optional<String> nearest(String word, Collection<String> known) {
        String typed =
                word.substring(0, Math.min(word.length(), LONGEST_COMPARED)).toLowerCase(Locale.ROOT);
        return known.stream()
                .min(Comparator.<String>comparingInt(other -> slips(typed, other))
                        .thenComparingInt(String::length)
                        .thenComparing(Comparator.naturalOrder()));
    }

    /** A sentence that starts with a space, or nothing if no known word is close. */
    public static String hint(String word, Collection<String> known) {
        int letters = word.replaceFirst("^-+", "").length();
        return nearest(word, known)
                .filter(other -> word.length() <= LONGEST_COMPARED && 2 * slips(word, other) <= letters)
                .map(other -> " Did you mean " + other + "?")
                .orElse("");
    }

    private static int slips(String typed, String other) {
        int edits = editDistance(typed, other);
        return typed.length() > 3 && other.contains(typed) ? Math.min(1, edits) : edits;
    }

    private static int editDistance(String first, String second) {
        int[] previous = IntStream.rangeClosed(0, second.length()).toArray();
        for (int i = 0; i < first.length(); i++) {
            int[] current = new int[previous.length];
            current[0] = i + 1;
            for (int j = 0; j < second.length(); j++) {
                int replaced = previous[j] + (first.charAt(i) == second.charAt(j) ? 0 : 1);
                current[j + 1] = Math.min(replaced, Math.min(previous[j + 1], current[j]) + 1);
            }
            previous = current;
        }
        return previous[second.length()];
    }
}
