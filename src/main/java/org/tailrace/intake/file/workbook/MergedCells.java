package org.tailrace.intake.file.workbook;

import static java.util.Comparator.comparingInt;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Gives every cell of a merged range the range's value, except where the merging is only for looks. */
public final class MergedCells {
    private static final int COLUMNS = 16_384;
    private static final Pattern TOTAL = Pattern.compile("(?i)\\b((sub)?totals?|sum|average|max(imum)?|min(imum)?)\\b");
    private static final Pattern NUMBER = Pattern.compile("-?[\\d.]+");

    private record Open(Tab.Range range, Cell value) {}

    private final Tab tab;
    private final List<Tab.Range> ranges;

    /** Report writers widen a column by merging it with empty ones, which must not become copies of it. */
    private final BitSet usedColumns = new BitSet();

    public MergedCells(Tab tab) {
        this.tab = tab;
        this.ranges = tab.merged().stream().sorted(comparingInt(Tab.Range::top)).toList();
        if (ranges.stream().anyMatch(range -> range.right() > range.left())) {
            Pass pass = new Pass();
            tab.scan(row -> {
                pass.uncover(row);
                for (int column = 0; column < row.width(); column++) {
                    if (!row.get(column).isBlank()) {
                        usedColumns.set(column);
                    }
                }
                return true;
            });
        }
    }

    /**
     * Passes each row in order, until the visitor returns false.
     *
     * @param repeated is told the address of each cell that takes a number from another
     */
    public void scan(Predicate<CellRow> visitor, Consumer<String> repeated) {
        Pass pass = new Pass();
        tab.scan(row -> {
            pass.uncover(row);
            pass.fill(row, repeated);
            return visitor.test(row);
        });
    }

    private final class Pass {
        private final Deque<Tab.Range> ahead = new ArrayDeque<>(ranges);
        private final List<Open> open = new ArrayList<>();

        /** Leaves each range's value in its first cell alone, and marks any other value that the range hides. */
        void uncover(CellRow row) {
            while (!ahead.isEmpty() && ahead.getFirst().top() <= row.number()) {
                Tab.Range range = ahead.removeFirst();
                open.add(new Open(range, range.top() == row.number() ? row.get(range.left()) : Cell.BLANK));
            }
            open.removeIf(each -> each.range().bottom() < row.number());
            int width = 0;
            for (Open each : open) {
                Tab.Range range = each.range();
                width += Math.max(1, range.right() - range.left() + 1);
                if (width > COLUMNS) {
                    throw BadWorkbook.damaged("");
                }
                int first = range.left() + (range.top() == row.number() ? 1 : 0);
                for (int column = first; column <= range.right() && column < row.width(); column++) {
                    Cell own = row.get(column);
                    boolean harmless =
                            own.isBlank() || own.text().equals(each.value().text());
                    row.set(column, harmless ? Cell.BLANK : new Cell(own.text(), Cell.Kind.COVERED));
                }
            }
        }

        /** A row with nothing of its own stays blank, and a title, a footnote or a total's label stays one cell. */
        void fill(CellRow row, Consumer<String> repeated) {
            long own = open.isEmpty() ? 0 : row.filled();
            if (own == 0) {
                return;
            }
            boolean alone = own == 1
                    && open.stream()
                            .noneMatch(each -> each.range().top() < row.number()
                                    && !each.value().isBlank());
            for (Open each : open) {
                Tab.Range range = each.range();
                String text = each.value().text();
                boolean label = range.right() > range.left()
                        && (alone || TOTAL.matcher(text).find());
                for (int column = range.left(); column <= (label ? range.left() : range.right()); column++) {
                    if (row.get(column).isBlank() && (column == range.left() || usedColumns.get(column))) {
                        row.set(column, each.value());
                        if (NUMBER.matcher(text).matches()) {
                            repeated.accept(row.address(column));
                        }
                    }
                }
            }
        }
    }
}
