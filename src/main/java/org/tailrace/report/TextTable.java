package org.tailrace.report;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Internal;

/** Aligns text in columns, which is how a terminal shows a listing. A heading that ends in {@code >} has its column aligned to the right. */
public final class TextTable {
    /** Control characters, line breaks, and the marks that reorder the text around them, such as U+202E. */
    private static final Pattern STEERING =
            Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\u061C\\u200E\\u200F\\u202A-\\u202E\\u2066-\\u2069]+");

    /** A cell of up to this length always widens its column. */
    private static final int ORDINARY_LENGTH = 48;

    private final List<List<String>> rows = new ArrayList<>();
    private final BitSet right = new BitSet();
    private final Map<Integer, String> notes = new HashMap<>();

    public TextTable(String... headings) {
        IntStream.range(0, headings.length).forEach(column -> right.set(column, headings[column].endsWith(">")));
        rows.add(Arrays.stream(headings)
                .map(heading -> heading.replaceFirst(">$", ""))
                .toList());
    }

    public TextTable row(@Nullable Object... cells) {
        rows.add(Arrays.stream(cells)
                .map(cell -> cell == null ? "" : printable(cell.toString()))
                .toList());
        return this;
    }

    /** Puts a line under the last row, outside the columns. */
    @Internal
    public void note(String text) {
        notes.put(rows.size() - 1, printable(text));
    }

    /** Users' text must not steer the terminal. */
    public static String printable(String text) {
        return STEERING.matcher(text).replaceAll(" ");
    }

    public void print(PrintWriter out, String indent) {
        lines(indent).forEach(out::println);
    }

    @Internal
    public List<String> lines(String indent) {
        List<String> lines = new ArrayList<>();
        int[] widths = IntStream.range(0, rows.get(0).size()).map(this::width).toArray();
        for (int at = 0; at < rows.size(); at++) {
            List<String> row = rows.get(at);
            StringJoiner line = new StringJoiner("  ", indent, "");
            for (int column = 0; column < row.size(); column++) {
                String padding =
                        " ".repeat(Math.max(0, widths[column] - row.get(column).length()));
                line.add(right.get(column) ? padding + row.get(column) : row.get(column) + padding);
            }
            lines.add(line.toString().stripTrailing());
            lines.add(indent + "    " + notes.getOrDefault(at, ""));
        }
        lines.removeIf(String::isBlank);
        return lines;
    }

    /** A long cell that is over twice the column's median is left out. It stays whole, and pushes only its own row aside. */
    private int width(int column) {
        int[] lengths = rows.stream()
                .filter(row -> column < row.size() && !row.get(column).isEmpty())
                .mapToInt(row -> row.get(column).length())
                .sorted()
                .toArray();
        return Arrays.stream(lengths)
                .filter(length -> length <= Math.max(ORDINARY_LENGTH, 2 * lengths[(lengths.length - 1) / 2]))
                .max()
                .orElse(0);
    }
}
