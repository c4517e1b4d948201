package strata.dsl.source;

import java.util.Collection;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Finds the word that a mistyped one probably meant. */
public final class Spelling {
    private Spelling() {}

    /** A clause to append to a message, or nothing if no candidate is close. */
    public static String suggest(String typed, Collection<String> candidates) {
        int limit = Math.min(3, typed.length() / 3);
        return candidates.stream()
                .filter(word -> Math.abs(word.length() - typed.length()) <= limit && distance(typed, word) <= limit)
                .min(Comparator.<String>comparingInt(word -> distance(typed, word))
                        .thenComparing(word -> word))
                .map(word -> "; did you mean `" + word + "`?")
                .orElse("");
    }

    private static int distance(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                int replace = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length()];
    }
}
