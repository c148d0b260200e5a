package org.tailrace.intake.table;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tailrace.intake.file.CellKeys;
import org.tailrace.intake.file.Lines;
import org.tailrace.intake.file.Row;
import org.tailrace.intake.notation.Digits;

/** Goes through a text file for the rows that tell something new of how it writes its dates or its numbers. */
final class Survey implements Lines.Reader {
    /** So many rows are passed whatever they hold, which shows how often a date recurs. */
    private static final int FIRST_ROWS = 200;

    private final CellKeys<Integer> known;
    private final int[] numberColumns;
    private final int headerRow;
    private final Consumer<Row> visitor;
    private final List<CellKeys.@Nullable Key<Integer>> keys = new ArrayList<>();
    private final Digits digits = new Digits();

    /** For each row, a bit for each shape of number in it. */
    private int[] shapes = {};

    /** @param known for each key, the shapes that have been seen beside it */
    Survey(CellKeys<Integer> known, Collection<Integer> numberColumns, int headerRow, Consumer<Row> visitor) {
        this.known = known;
        this.numberColumns = numberColumns.stream().mapToInt(Integer::intValue).toArray();
        this.headerRow = headerRow;
        this.visitor = visitor;
    }

    @Override
    public void prepare(Lines lines) {
        known.findAll(lines, keys);
        shapes = new int[lines.size()];
        for (int row = 0; row < lines.size(); row++) {
            for (int index = 0; index < numberColumns.length && lines.isRegular(row); index++) {
                int column = numberColumns[index];
                shapes[row] |= 1 << digits.read(lines.bytes(), lines.start(row, column), lines.end(row, column));
            }
        }
    }

    @Override
    public void take(Lines lines, int firstRow) {
        for (int row = Math.max(0, headerRow + 1 - firstRow); row < lines.size(); row++) {
            CellKeys.Key<Integer> key = keys.get(row);
            Integer seen = key == null ? null : key.meaning();
            if (seen == null
                    || (shapes[row] & ~seen) != 0
                    || (numberColumns.length == 0 && firstRow + row <= headerRow + FIRST_ROWS)) {
                visitor.accept(lines.row(row, firstRow + row));
                if (key != null) {
                    key.means(((seen == null ? 0 : seen) | shapes[row]) & ~(1 << Digits.OTHER));
                }
            }
        }
    }
}
