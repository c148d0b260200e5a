package org.tailrace.model;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.Locale;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Finds what a misspelt name was meant to be. */
public final class Spelling {
    private static final int SUGGESTIONS = 3;

    private Spelling() {}

    /** A sentence that starts with a space, such as {@code Did you mean kwh?}; empty if no name is near. */
    public static String suggest(String typed, Collection<String> names) {
        String lower = typed.toLowerCase(Locale.ROOT);
        TreeMap<Integer, SortedSet<String>> byDistance = new TreeMap<>();
        for (String name : names) {
            int distance = distance(lower, name.toLowerCase(Locale.ROOT));
            if (distance <= Math.max(2, typed.length() / 2)) {
                byDistance.computeIfAbsent(distance, unused -> new TreeSet<>()).add(name);
            }
        }
        return byDistance.isEmpty()
                ? ""
                : byDistance.firstEntry().getValue().stream()
                        .limit(SUGGESTIONS)
                        .collect(joining(" or ", " Did you mean ", "?"));
    }

    /** Levenshtein's edit distance. docs/architecture.md says why it is not Commons Text's. */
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
