package org.tailrace.report.pdf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * A table across the page. Columns take the width that their cells need, long text wraps, and the headings repeat on
 * each page. Add the rows, then {@link #draw} it.
 */
public final class Table {
    private static final float GAP = 12;

    /** How a column's cells are set. */
    public enum Kind {
        /** The text column that takes the spare width, and under which notes stand. A table has one. */
        MAIN,
        TEXT,
        /** Text in gray, for references. */
        QUIET,
        /** Flush right. */
        FIGURES,
        /** Aligned on the decimal point. */
        DECIMALS
    }

    public record Column(String heading, Kind kind) {}

    private enum Role {
        GROUP,
        ROW,
        SUBTOTAL,
        TOTAL
    }

    private record Row(Role role, List<String> cells, String note, int marked) {}

    private final Pages pages;
    private final Fonts fonts;
    private final List<Column> columns;
    private final List<Row> rows = new ArrayList<>();
    private final int main;
    private final float[] lefts;
    private final float[] widths;
    private final float[] fractions;
    private Style body = Style.BODY;
    private float gap = GAP;
    private float padding = 2.6f;
    private String group = "";

    public Table(Pages pages, List<Column> columns) {
        this.pages = pages;
        this.fonts = pages.fonts;
        this.columns = columns;
        this.main = Math.max(0, columns.stream().map(Column::kind).toList().indexOf(Kind.MAIN));
        this.lefts = new float[columns.size()];
        this.widths = new float[columns.size()];
        this.fractions = new float[columns.size()];
    }

    /** Smaller and tighter, for many columns. */
    public Table compact() {
        body = Style.BODY.sized(7);
        gap = 5;
        padding = 1.8f;
        return this;
    }

    /** A title over the rows that follow. It is repeated if they run on to another page. */
    public void group(String title, String note) {
        rows.add(new Row(Role.GROUP, List.of(title), note, -1));
    }

    /** The note, which may be empty, runs from under the main column to the right margin. */
    public void row(List<String> cells, String note) {
        rows.add(new Row(Role.ROW, cells, note, -1));
    }

    /** A row with one cell that stands out. */
    public void row(List<String> cells, int marked) {
        rows.add(new Row(Role.ROW, cells, "", marked));
    }

    /** The amount stands in the last column. */
    public void subtotal(String label, String amount) {
        rows.add(new Row(Role.SUBTOTAL, List.of(label, amount), "", -1));
    }

    public void total(String label, String amount) {
        rows.add(new Row(Role.TOTAL, List.of(label, amount), "", -1));
    }

    public void draw() {
        measure();
        pages.keep(50);
        headings();
        for (int index = 0; index < rows.size(); index++) {
            Row row = rows.get(index);
            switch (row.role) {
                case GROUP -> drawGroup(row);
                case ROW -> drawRow(row, sumsAfter(index));
                case SUBTOTAL, TOTAL -> drawSum(row);
            }
        }
        pages.down(5);
    }

    private void measure() {
        float[] wholes = new float[widths.length];
        for (Row row : rows) {
            for (int column = 0; row.role == Role.ROW && column < Math.min(widths.length, row.cells.size()); column++) {
                String cell = fonts.printable(row.cells.get(column));
                float fraction = fraction(cell, column);
                fractions[column] = Math.max(fractions[column], fraction);
                wholes[column] = Math.max(wholes[column], fonts.width(cell, style(row, column)) - fraction);
            }
        }
        for (int column = 0; column < widths.length; column++) {
            float heading = fonts.width(fonts.printable(columns.get(column).heading), headingStyle());
            widths[column] = Math.max(heading, wholes[column] + fractions[column]);
        }
        float room = pages.width() - gap * (widths.length - 1);
        fit(room);
        float x = pages.left;
        for (int column = 0; column < widths.length; column++) {
            lefts[column] = x;
            x += widths[column] + gap;
        }
    }

    /** Narrows the widest columns alike until all fit, or hands out what is spare. */
    private void fit(float room) {
        float[] sorted = widths.clone();
        Arrays.sort(sorted);
        float spare = room;
        for (int index = 0; index < sorted.length; index++) {
            float share = spare / (sorted.length - index);
            if (sorted[index] > share) {
                for (int column = 0; column < widths.length; column++) {
                    widths[column] = Math.min(widths[column], share);
                }
                return;
            }
            spare -= sorted[index];
        }
        float wider = Math.min(gap * 1.5f, spare / (widths.length + 2));
        gap += wider;
        widths[main] += spare - wider * (widths.length - 1);
    }

    private void headings() {
        List<String> headings = columns.stream().map(Column::heading).toList();
        List<List<String>> cells = wrapped(headings, column -> headingStyle());
        for (int line = 0; line < depth(cells); line++) {
            for (int column = 0; column < cells.size(); column++) {
                if (line < cells.get(column).size()) {
                    cell(cells.get(column).get(line), headingStyle(), column, 0);
                }
            }
            pages.down(headingStyle().leading());
        }
        pages.down(3);
        rule(0.6f, Style.GRAY);
    }

    private void drawGroup(Row row) {
        group = "";
        keep(50 + (row.note.isEmpty() ? 0 : 2 * Style.NOTE.leading()));
        pages.down(7);
        lines(fonts.wrap(row.cells.get(0), Style.STRONG, pages.width()), Style.STRONG, pages.left);
        lines(fonts.wrap(row.note, Style.NOTE, pages.width()), Style.NOTE, pages.left);
        group = row.cells.get(0);
        pages.down(padding);
        rule(0.4f, Style.HAIRLINE);
    }

    private void drawRow(Row row, float following) {
        List<List<String>> cells = wrapped(row.cells, column -> style(row, column));
        List<String> note = fonts.wrap(row.note, Style.NOTE, pages.right - lefts[main]);
        int depth = depth(cells);
        keep(Math.min(200, depth * body.leading() + note.size() * Style.NOTE.leading() + 2 * padding + following));
        pages.down(padding);
        for (int line = 0; line < depth; line++) {
            keep(body.leading());
            for (int column = 0; column < cells.size(); column++) {
                if (line < cells.get(column).size()) {
                    String text = cells.get(column).get(line);
                    float inset = cells.get(column).size() > 1 ? 0 : fractions[column] - fraction(text, column);
                    cell(text, style(row, column), column, inset);
                }
            }
            pages.down(body.leading());
        }
        lines(note, Style.NOTE, lefts[main]);
        pages.down(padding);
        rule(0.4f, Style.HAIRLINE);
    }

    private void drawSum(Row row) {
        boolean total = row.role == Role.TOTAL;
        Style style = total ? Style.STRONG.sized(10) : Style.STRONG;
        group = "";
        keep(total ? 24 : 16);
        if (total) {
            pages.down(4);
            rule(1, pages.stationery.accent);
        }
        pages.down(total ? 5 : padding);
        String amount = row.cells.get(1);
        float taken = Math.max(widths[widths.length - 1], fonts.width(fonts.printable(amount), style)) + gap;
        Style label = total ? style : Style.BODY.colored(Style.GRAY);
        String text = fonts.shortened(row.cells.get(0), label, pages.width() - taken);
        pages.page().right(text, label, pages.right - taken, pages.y());
        pages.page().right(amount, style, pages.right, pages.y());
        pages.down(style.leading());
    }

    /** The room that the sums after a row need, so that none starts a page alone. */
    private float sumsAfter(int index) {
        float depth = 0;
        for (int next = index + 1;
                next < rows.size() && rows.get(next).role != Role.ROW && rows.get(next).role != Role.GROUP;
                next++) {
            depth += rows.get(next).role == Role.TOTAL ? 24 : 16;
        }
        return depth;
    }

    private void keep(float depth) {
        if (pages.keep(depth)) {
            headings();
            if (!group.isEmpty()) {
                String title = fonts.shortened(group, Style.STRONG, pages.width() - 60) + " (continued)";
                pages.page().text(title, Style.STRONG, pages.left, pages.y() + 7);
                pages.down(7 + Style.STRONG.leading() + padding);
                rule(0.4f, Style.HAIRLINE);
            }
        }
    }

    private void lines(List<String> lines, Style style, float left) {
        for (String line : lines) {
            keep(style.leading());
            pages.page().text(line, style, left, pages.y());
            pages.down(style.leading());
        }
    }

    private void cell(String text, Style style, int column, float inset) {
        Kind kind = columns.get(column).kind;
        if (kind == Kind.FIGURES || kind == Kind.DECIMALS) {
            pages.page().right(text, style, lefts[column] + widths[column] - inset, pages.y());
        } else {
            pages.page().text(text, style, lefts[column], pages.y());
        }
    }

    private void rule(float thickness, int color) {
        pages.page().rule(pages.left, pages.right, pages.y(), thickness, color);
    }

    private List<List<String>> wrapped(List<String> cells, IntFunction<Style> style) {
        List<List<String>> wrapped = new ArrayList<>(widths.length);
        for (int column = 0; column < Math.min(widths.length, cells.size()); column++) {
            wrapped.add(fonts.wrap(cells.get(column), style.apply(column), widths[column]));
        }
        return wrapped;
    }

    private static int depth(List<List<String>> cells) {
        int depth = 0;
        for (List<String> cell : cells) {
            depth = Math.max(depth, cell.size());
        }
        return depth;
    }

    /** The width of the decimal point and what follows it. */
    private float fraction(String cell, int column) {
        int point = columns.get(column).kind == Kind.DECIMALS ? cell.indexOf('.') : -1;
        return point < 0 ? 0 : fonts.width(cell.substring(point), body);
    }

    private Style style(Row row, int column) {
        if (column == row.marked) {
            return new Style(body.size(), true, Style.AMBER);
        }
        return columns.get(column).kind == Kind.QUIET ? body.colored(Style.GRAY) : body;
    }

    private Style headingStyle() {
        return Style.LABEL.sized(Math.min(Style.LABEL.size(), body.size()));
    }
}
