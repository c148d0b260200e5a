package org.tailrace.report.pdf;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Measures and wraps text, and finds the face for each character. */
final class Fonts {
    private final @Nullable Face fallback;

    Fonts(@Nullable Face fallback) {
        this.fallback = fallback;
    }

    Face faceOf(int character, Style style) {
        return fallback == null || style.face().has(character) ? style.face() : fallback;
    }

    /** The text as it can be set. A character that no face has is spelt out, as {@code [U+6771]}, and never dropped. */
    String printable(String text) {
        for (int at = 0; at < text.length(); at++) {
            char character = text.charAt(at);
            if (character < ' ' || (character > '~' && !isPlain(character))) {
                return respelt(text);
            }
        }
        return text;
    }

    /** Of printable text, in points. */
    float width(String text, Style style) {
        int width = 0;
        for (int at = 0; at < text.length(); at++) {
            width += faceOf(text.charAt(at), style).width(text.charAt(at));
        }
        return width * style.size() / 1000;
    }

    /** Printable lines, broken at new lines and spaces, and inside a word only if it is wider than a line. */
    List<String> wrap(String text, Style style, float width) {
        List<String> lines = new ArrayList<>(2);
        if (text.indexOf('\n') < 0) {
            wrap(printable(text), style, width, lines);
        } else {
            text.lines().forEach(line -> wrap(printable(line.strip()), style, width, lines));
        }
        return lines;
    }

    /** One printable line, cut short with an ellipsis if need be. Only for text that stands in full elsewhere. */
    String shortened(String text, Style style, float width) {
        String line = printable(text);
        return width(line, style) <= width
                ? line
                : wrap(line, style, width - style.size()).get(0) + "…";
    }

    private void wrap(String text, Style style, float width, List<String> lines) {
        float room = width * 1000 / style.size() + 1;
        int start = 0;
        while (start < text.length()) {
            int end = start;
            for (int used = 0; end < text.length(); end++) {
                used += faceOf(text.charAt(end), style).width(text.charAt(end));
                if (used > room && end > start) {
                    int space = text.lastIndexOf(' ', end);
                    end = space > start ? space : end;
                    break;
                }
            }
            lines.add(text.substring(start, end));
            start = end;
            while (start < text.length() && text.charAt(start) == ' ') {
                start++;
            }
        }
    }

    /** Latin-1's letters and the punctuation and signs that bills use all the time. */
    private static boolean isPlain(char character) {
        return (character > '\u00AD' && character <= 'ÿ') || "§–—−’…".indexOf(character) >= 0;
    }

    private String respelt(String text) {
        StringBuilder result = new StringBuilder();
        Normalizer.normalize(text, Normalizer.Form.NFC).codePoints().forEach(character -> {
            if (Character.isWhitespace(character) || Character.isSpaceChar(character)) {
                result.append(' ');
            } else if (canSet(character)) {
                result.append((char) character);
            } else {
                result.append(String.format(Locale.ROOT, "[U+%04X]", character));
            }
        });
        return result.toString();
    }

    private boolean canSet(int character) {
        return Character.isBmpCodePoint(character)
                && !Character.isISOControl(character)
                && faceOf(character, Style.BODY).has(character);
    }
}
