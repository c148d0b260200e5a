package org.tailrace.model;

import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Breaks plain text into lines at its spaces. */
@Internal
public final class Wrapping {
    private Wrapping() {}

    /** A word that is longer than {@code width} gets a line of its own. */
    public static Stream<String> lines(String text, int width) {
        return Pattern.compile("\\S(.{0," + (width - 1) + "}(?= |$)|\\S*)")
                .matcher(text)
                .results()
                .map(MatchResult::group);
    }
}
