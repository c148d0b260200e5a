package org.tailrace.report.pdf;

import com.lowagie.text.pdf.BaseFont;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Internal;

/** Measures and wraps text, and finds the font for each character. */
@Internal
public final class Fonts {
    private static final String BREAK_AFTER = "-/@._]";

    private final @Nullable BaseFont fallback;

    Fonts(@Nullable BaseFont fallback) {
        this.fallback = fallback;
    }

    /** For a character that is not in stock. */
    BaseFont fontOf(char character, Style style) {
        BaseFont own = style.face().whole;
        return fallback == null || own.charExists(character) ? own : fallback;
    }

    /** The text as it can be set. A character that no font has is spelt out, as {@code [U+6771]}, and never dropped. */
    String printable(String text) {
        for (int at = 0; at < text.length(); at++) {
            if (FontSubset.code(text.charAt(at)) == 0) {
                return respelt(text);
            }
        }
        return text;
    }

    /** Of printable text, in points. */
    public float width(String text, Style style) {
        FontSubset stock = style.face().stock;
        int width = 0;
        for (int at = 0; at < text.length(); at++) {
            width += width(text.charAt(at), stock, style);
        }
        return width * style.size() / 1000;
    }

    /** Printable lines, broken at new lines and spaces, and inside a word only if it is wider than a line. */
    public List<String> wrap(String text, Style style, float width) {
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

    private int width(char character, FontSubset stock, Style style) {
        int code = FontSubset.code(character);
        return code == 0 ? fontOf(character, style).getWidth(character) : stock.width(code);
    }

    private void wrap(String text, Style style, float width, List<String> lines) {
        FontSubset stock = style.face().stock;
        float room = width * 1000 / style.size() + 1;
        int start = 0;
        while (start < text.length()) {
            int end = start;
            for (int used = 0; end < text.length(); end++) {
                used += width(text.charAt(end), stock, style);
                if (used > room && end > start) {
                    end = lineEnd(text, start, end);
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

    /** At the last space, else after punctuation, else where the room runs out. */
    private static int lineEnd(String text, int start, int full) {
        int space = text.lastIndexOf(' ', full);
        if (space > start) {
            return space;
        }
        for (int end = full; end > start + 1; end--) {
            if (BREAK_AFTER.indexOf(text.charAt(end - 1)) >= 0) {
                return end;
            }
        }
        return full;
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
                && fontOf((char) character, Style.BODY).charExists(character);
    }
}
