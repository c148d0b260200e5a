package org.tailrace.report.bill;

import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rewrites the figures in a text. */
final class Numerals {
    private Numerals() {}

    /** As {@link Matcher#replaceAll}, for a pattern that begins with a number's first digit. It is tried nowhere else. */
    static String replace(String text, Pattern pattern, Function<MatchResult, String> words) {
        Matcher matcher = pattern.matcher(text).useTransparentBounds(true);
        StringBuilder result = new StringBuilder();
        int copied = 0;
        boolean inNumber = false;
        for (int at = 0; at < text.length(); at++) {
            boolean digit = text.charAt(at) >= '0' && text.charAt(at) <= '9';
            if (digit
                    && !inNumber
                    && at >= copied
                    && matcher.region(at, text.length()).lookingAt()) {
                result.append(text.substring(copied, at)).append(words.apply(matcher));
                copied = matcher.end();
            }
            inNumber = digit;
        }
        return copied == 0 ? text : result.append(text.substring(copied)).toString();
    }
}
