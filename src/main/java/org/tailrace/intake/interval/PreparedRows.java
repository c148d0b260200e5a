package org.tailrace.intake.interval;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tailrace.intake.file.CellKeys;
import org.tailrace.intake.file.Limits;
import org.tailrace.intake.file.Lines;
import org.tailrace.intake.notation.Digits;
import org.tailrace.intake.table.DataRows;
import org.tailrace.intake.table.InputTable;
import org.tailrace.intake.table.LeftOutColumns;

/** What can be made of a run of rows on any core: their keys, the digits of their values, and their tags. */
final class PreparedRows {
    private final InputTable table;
    private final DataRows.Pass pass;
    private final int[] aside;
    private final int[] terms;

    private final String[] cells;
    private final Digits digits = new Digits();

    final List<CellKeys.@Nullable Key<KnownTimes.Time>> whens = new ArrayList<>();
    final List<CellKeys.@Nullable Key<QuickRows.Who>> whos = new ArrayList<>();

    /** Whether a row has a value, and nothing in it is odd. */
    boolean[] plain = {};

    /** As {@link LeftOutColumns#digest}, where columns are left out. */
    int[] tags = {};

    /** As {@link Digits} gives them, row after row. */
    long[] unscaled = {};

    byte[] shapes = {};
    byte[] decimals = {};

    PreparedRows(InputTable table, RowParts parts, DataRows.Pass pass) {
        this.table = table;
        this.pass = pass;
        this.aside = parts.aside().stream().mapToInt(Integer::intValue).toArray();
        this.terms = parts.sums().stream()
                .flatMap(List::stream)
                .mapToInt(term -> term.heading().index())
                .toArray();

        this.cells = new String[parts.width()];
    }

    /** Where a row's values begin. */
    int firstOf(int row) {
        return row * terms.length;
    }

    /** Whether a row is plain, and differs from a plain one in nothing but its time and its values. */
    @SuppressWarnings("ReferenceEquality") // Keys that are equal and not the same only cost time.
    boolean isLike(int row, int other) {
        return plain[row] && whos.get(row) == whos.get(other) && tags[row] == tags[other];
    }

    /** The cell of one of a row's values. */
    String cell(Lines lines, int row, int at) {
        return lines.cell(row, terms[at - firstOf(row)]);
    }

    void prepare(Lines lines, CellKeys<KnownTimes.Time> times, CellKeys<QuickRows.Who> subjects) {
        times.findAll(lines, whens);
        subjects.findAll(lines, whos);
        if (plain.length < lines.size()) {
            plain = new boolean[lines.size() * 9 / 8];
            tags = new int[plain.length];
        }
        for (int row = 0; row < lines.size(); row++) {
            plain[row] = lines.isRegular(row) && readValues(lines, row) && (aside.length == 0 || readAside(lines, row));
        }
    }

    private boolean readValues(Lines lines, int row) {
        int at = firstOf(row);
        if (at + terms.length > shapes.length) {
            unscaled = Arrays.copyOf(unscaled, 2 * (at + terms.length));
            shapes = Arrays.copyOf(shapes, unscaled.length);
            decimals = Arrays.copyOf(decimals, unscaled.length);
        }
        boolean any = false;
        for (int column : terms) {
            int from = lines.start(row, column);
            int to = lines.end(row, column);
            int shape = digits.read(lines.bytes(), from, to);
            if (shape == Digits.OTHER
                    || (shape != Digits.BLANK && table.missingMarks().mayBe(digits.unscaled()))) {
                return false;
            }
            any |= shape != Digits.BLANK;
            unscaled[at] = digits.unscaled();
            decimals[at] = (byte) digits.decimals();
            shapes[at++] = (byte) shape;
        }
        return any;
    }

    private boolean readAside(Lines lines, int row) {
        for (int column : aside) {
            cells[column] = lines.cell(row, column);
            if (lines.end(row, column) - lines.start(row, column) > Limits.CELL_LENGTH
                    || !pass.isHarmless(column, cells[column])
                    || SeriesEvidence.isDoubtful(cells[column])) {
                return false;
            }
        }
        tags[row] = table.leftOut().all().isEmpty() ? 0 : table.leftOut().digest(column -> cells[column]);
        return true;
    }
}
