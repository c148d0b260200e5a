package org.tailrace.report.pdf;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Internal;

/**
 * A table across the page. Columns take the width that their cells need, long text wraps, and the headings repeat on
 * each page. Add the rows, then {@link #draw} it.
 */
public final class Table {
    private static final float SUBTOTAL_DEPTH = 16;
    private static final float TOTAL_DEPTH = 24;
    private static final float SUM_WIDTH = 66;

    /** A row up to this deep is never split between pages. */
    private static final float UNBROKEN = 200;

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
        /** Sums that fill the columns, as other rows do. */
        SUBTOTAL_ROW,
        TOTAL_ROW,
        SUBTOTAL,
        TOTAL
    }

    private record Row(Role role, List<String> cells, String note, IntPredicate marked) {

        boolean isSumRow() {
            return role == Role.SUBTOTAL_ROW || role == Role.TOTAL_ROW;
        }
    }

    private final Pages pages;
    private final Fonts fonts;
    private final List<Column> columns;
    private final ColumnLayout grid;
    private final List<Row> rows = new ArrayList<>();
    private boolean compact;
    private Style body = Style.BODY;
    private Style heading = Style.LABEL;
    private float gap = 12;
    private float padding = 2.6f;
    private @Nullable Row group;

    public Table(Pages pages, List<Column> columns) {
        this.pages = pages;
        this.fonts = pages.fonts;
        this.columns = columns;
        this.grid = new ColumnLayout(pages, columns);
    }

    /** Smaller and tighter, for many columns. */
    @Internal
    public Table compact() {
        compact = true;
        body = body.sized(7);
        heading = heading.sized(7);
        gap = 5;
        padding = 1.8f;
        return this;
    }

    /** A title over the rows that follow. It is repeated if they run on to another page. */
    @Internal
    public void group(String title, String note) {
        group(title, note, false);
    }

    @Internal
    public void group(String title, String note, boolean marked) {
        rows.add(new Row(Role.GROUP, List.of(title), note, column -> marked));
    }

    /** The note, which may be empty, runs from under the main column to the right margin. */
    public void row(List<String> cells, String note) {
        rows.add(new Row(Role.ROW, cells, note, column -> false));
    }

    /** A row in which some columns stand out. */
    @Internal
    public void row(List<String> cells, IntPredicate marked) {
        rows.add(new Row(Role.ROW, cells, "", marked));
    }

    /** A row that adds up those above it. A total also closes them off from what follows. */
    @Internal
    public void sumRow(List<String> cells, boolean total) {
        rows.add(new Row(total ? Role.TOTAL_ROW : Role.SUBTOTAL_ROW, cells, "", column -> false));
    }

    /** The amount stands in the last column. */
    @Internal
    public void subtotal(String label, String amount) {
        rows.add(new Row(Role.SUBTOTAL, List.of(label, amount), "", column -> false));
    }

    @Internal
    public void total(String label, String amount) {
        rows.add(new Row(Role.TOTAL, List.of(label, amount), "", column -> false));
    }

    public void draw() {
        measure();
        pages.keep(50);
        drawHeadings();
        for (int index = 0; index < rows.size(); index++) {
            Row row = rows.get(index);
            switch (row.role) {
                case GROUP -> drawGroup(row, index);
                case ROW -> drawRow(row, sumsAfter(index));
                case SUBTOTAL_ROW, TOTAL_ROW -> drawSumRow(row, index + 1 == rows.size());
                case SUBTOTAL, TOTAL -> drawSum(row, index > 0 && rows.get(index - 1).role == Role.ROW);
            }
        }
        pages.down(5);
    }

    private void measure() {
        for (Row row : rows) {
            for (int column = 0;
                    (row.role == Role.ROW || row.isSumRow()) && column < Math.min(columns.size(), row.cells.size());
                    column++) {
                grid.measure(row.cells.get(column), style(row, column), column);
            }
        }
        for (int column = 0; column < columns.size(); column++) {
            grid.measureHeading(columns.get(column).heading, heading, column);
        }
        if (compact) {
            grid.evenOut(gap);
        }
        grid.settle(gap);
    }

    private void drawHeadings() {
        List<List<String>> cells = wrapped(columns.stream().map(Column::heading).toList(), column -> heading);
        for (int line = 0, depth = depth(cells); line < depth; line++) {
            drawLine(cells, line, column -> heading, false);
            pages.down(heading.leading());
        }
        pages.down(3);
        pages.rule(0.6f, Style.GRAY);
    }

    private void drawGroup(Row row, int index) {
        List<String> title = fonts.wrap(row.cells.get(0), Style.STRONG, pages.width());
        List<String> note = fonts.wrap(row.note, Style.NOTE, pages.width());
        group = null;
        keep(Math.min(UNBROKEN, 42 + (title.size() + note.size()) * Style.BODY.leading() + sumsAfter(index + 1)));
        pages.down(7);
        drawLines(title, groupStyle(row), pages.left);
        drawLines(note, Style.NOTE, pages.left);
        group = row;
        closeRow();
    }

    private void drawRow(Row row, float following) {
        IntFunction<Style> styles = column -> style(row, column);
        List<List<String>> cells = wrapped(row.cells, styles);
        List<String> note = fonts.wrap(row.note, Style.NOTE, pages.right - grid.mainLeft());
        int depth = depth(cells);
        keep(Math.min(UNBROKEN, depth * body.leading() + note.size() * Style.NOTE.leading() + 2 * padding + following));
        pages.down(padding);
        for (int line = 0; line < depth; line++) {
            keep(body.leading());
            drawLine(cells, line, styles, true);
            pages.down(body.leading());
        }
        drawLines(note, Style.NOTE, grid.mainLeft());
        closeRow();
    }

    private void drawSumRow(Row row, boolean last) {
        float depth = depth(wrapped(row.cells, column -> style(row, column))) * body.leading() + 2 * padding;
        keep(depth);
        if (row.role == Role.TOTAL_ROW) {
            pages.page().box(pages.left, pages.y(), pages.width(), depth, pages.stationery.tint(0.1f));
        }
        pages.rule(0.7f, Style.INK);
        drawRow(row, 0);
        pages.down(row.role == Role.TOTAL_ROW && !last ? 9 : 0);
    }

    private void drawSum(Row row, boolean afterRule) {
        boolean total = row.role == Role.TOTAL;
        Style style = total ? Style.STRONG.sized(10) : Style.STRONG;
        group = null;
        keep(total ? TOTAL_DEPTH : SUBTOTAL_DEPTH);
        if (total) {
            pages.down(afterRule ? 0 : 4);
            pages.rule(1, pages.stationery.accent);
        }
        pages.down(total ? 5 : padding);
        String amount = fonts.printable(row.cells.get(1));
        float taken = Math.max(SUM_WIDTH, fonts.width(amount, style)) + gap;
        Style label = total ? style : Style.BODY.colored(Style.GRAY);
        String text = fonts.shortened(row.cells.get(0), label, pages.width() - taken);
        pages.page().right(text, label, pages.right - taken, pages.y());
        pages.page().right(amount, style, pages.right, pages.y());
        pages.down(style.leading());
    }

    /** The room that the sums after a row need, so that none starts a page alone. */
    private float sumsAfter(int index) {
        Role next = index + 1 < rows.size() ? rows.get(index + 1).role : Role.ROW;
        return switch (next) {
            case ROW, GROUP -> 0;
            case SUBTOTAL, SUBTOTAL_ROW, TOTAL_ROW -> SUBTOTAL_DEPTH + sumsAfter(index + 1);
            case TOTAL -> TOTAL_DEPTH;
        };
    }

    private void keep(float depth) {
        if (pages.keep(depth)) {
            drawHeadings();
            if (group != null) {
                String title = fonts.shortened(group.cells.get(0), Style.STRONG, pages.width() - 60) + " (continued)";
                pages.down(7);
                drawLines(List.of(title), groupStyle(group), pages.left);
                closeRow();
            }
        }
    }

    private void drawLine(List<List<String>> cells, int line, IntFunction<Style> styles, boolean onPoint) {
        for (int column = 0; column < cells.size(); column++) {
            List<String> cell = cells.get(column);
            if (line < cell.size()) {
                grid.set(cell.get(line), styles.apply(column), column, onPoint && cell.size() == 1);
            }
        }
    }

    private void drawLines(List<String> lines, Style style, float left) {
        for (String line : lines) {
            keep(style.leading());
            pages.page().text(line, style, left, pages.y());
            pages.down(style.leading());
        }
    }

    private void closeRow() {
        pages.down(padding);
        pages.rule(0.4f, Style.HAIRLINE);
    }

    private List<List<String>> wrapped(List<String> cells, IntFunction<Style> styles) {
        List<List<String>> wrapped = new ArrayList<>(columns.size());
        for (int column = 0; column < Math.min(columns.size(), cells.size()); column++) {
            wrapped.add(fonts.wrap(cells.get(column), styles.apply(column), grid.width(column)));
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

    private Style style(Row row, int column) {
        if (row.marked.test(column)) {
            return new Style(body.size(), true, Style.AMBER);
        }
        if (row.isSumRow()) {
            return Style.STRONG.sized(body.size());
        }
        return columns.get(column).kind == Kind.QUIET ? body.colored(Style.GRAY) : body;
    }

    private static Style groupStyle(Row row) {
        return row.marked.test(0) ? Style.STRONG.colored(Style.AMBER) : Style.STRONG;
    }
}
