package org.cohrelay.cli.config;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Finds the known word that a misspelt one was meant to be. */
public final class Spelling {
    private static final int MAX_LENGTH = 100;

    private Spelling() {}

    /** The known word with the smallest edit distance. An abbreviation, as {@code noise} for {@code noise-dbm}, counts as one edit. */
    public static Optional<String> nearest(String word, Collection<String> known) {
        String typed = word.substring(0, Math.min(word.length(), MAX_LENGTH)).toLowerCase(Locale.ROOT);
        return known.stream()
                .min(Comparator.<String>comparingInt(other -> distance(typed, other))
                        .thenComparingInt(String::length)
                        .thenComparing(Comparator.naturalOrder()));
    }

    /** A sentence that starts with a space, or nothing if no known word is close. */
    public static String hint(String word, Collection<String> known) {
        int letters = word.replaceFirst("^-+", "").length();
        return nearest(word, known)
                .filter(other -> word.length() <= MAX_LENGTH && 2 * distance(word, other) <= letters)
                .map(other -> " Did you mean " + other + "?")
                .orElse("");
    }

    private static int distance(String typed, String other) {
        int edits = LevenshteinDistance.getDefaultInstance().apply(typed, other);
        return typed.length() > 3 && other.contains(typed) ? Math.min(1, edits) : edits;
    }
}
