package org.bewley.engine.formats.grid;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Matches typed words to known ones. */
final class Spelling {

    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");

    /** Longer than any known word, so that comparing stays cheap. */
    private static final int LONGEST = 40;

    private Spelling() {}

    /** A word without its case and separators: {@code Length_KM} and {@code lengthKm} are the same. */
    static String plain(String word) {
        return PUNCTUATION
                .matcher(Normalizer.normalize(word, Normalizer.Form.NFKC))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
    }

    static Optional<String> match(String typed, List<String> known) {
        String word = plain(typed);
        return known.contains(typed)
                ? Optional.of(typed)
                : known.stream().filter(one -> plain(one).equals(word)).findFirst();
    }

    /** The known word that was probably meant: a few slips away, or the typed one with more or less of its unit. */
    static Optional<String> nearest(String typed, List<String> known) {
        String word = plain(typed);
        if (word.isEmpty() || word.length() > LONGEST) {
            return Optional.empty();
        }
        return known.stream()
                .filter(one -> resembles(word, plain(one)))
                .min(Comparator.<String>comparingInt(one -> slips(word, plain(one)))
                        .thenComparingInt(one -> Math.abs(one.length() - word.length())));
    }

    /** What to tell someone who typed an unknown word. */
    static String advice(String typed, List<String> known) {
        return nearest(typed, known)
                .map(meant -> "did you mean '" + meant + "'?")
                .orElse("use one of " + String.join(", ", known));
    }

    private static boolean resembles(String word, String known) {
        return slips(word, known) <= Math.max(2, known.length() / 3) || known.contains(word) || word.startsWith(known);
    }

    /** Levenshtein's distance. */
    private static int slips(String from, String to) {
        int[] row = new int[to.length() + 1];
        Arrays.setAll(row, j -> j);
        for (int i = 0; i < from.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j < row.length; j++) {
                int replaced = diagonal + (from.charAt(i) == to.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[to.length()];
    }
}
