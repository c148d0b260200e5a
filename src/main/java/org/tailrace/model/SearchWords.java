package org.tailrace.model;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a person has typed into a search. Each word must occur, in any order, whatever the case, accents and punctuation. */
@Internal
public record SearchWords(List<String> words) {

    private static final Pattern NO_LETTER = Pattern.compile("[^\\p{L}\\p{N}\\s]|\u02BC");

    public static SearchWords of(String typed) {
        List<String> words = Stream.of(typed.strip().split("\\s+"))
                .map(SearchWords::plain)
                .filter(word -> !word.isEmpty())
                .toList();
        // A search for punctuation alone finds nothing.
        return new SearchWords(words.isEmpty() && !typed.isBlank() ? List.of("?") : words);
    }

    public static String plain(String text) {
        return NO_LETTER
                .matcher(Normalizer.normalize(text, Normalizer.Form.NFKD))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
    }

    public boolean areIn(String text) {
        return words.isEmpty() || words.stream().allMatch(plain(text)::contains);
    }
}
