package org.tailrace.intake.interval;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tailrace.intake.file.CellKeys;
import org.tailrace.intake.file.DelimitedText;
import org.tailrace.intake.file.Lines;
import org.tailrace.intake.file.Row;
import org.tailrace.intake.notation.Digits;
import org.tailrace.intake.table.DataRows;
import org.tailrace.intake.table.InputTable;
import org.tailrace.model.Layer;

/**
 * Reads the rows of a text file from their bytes. It knows no dialect, and reports no fault: it learns what an id, a
 * time or a shape of number means from {@link RowReader}, and hands that every row that holds anything new or odd.
 */
final class QuickRows {
    /**
     * Whose values a row holds.
     *
     * @param lanes one for each value, as in {@link RowReader.Understood}
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared, and is read for every value.
    record Who(@Nullable Lane[] lanes, boolean estimated, boolean filtered) {}

    private final InputTable table;
    private final RowParts parts;
    private final RowReader reader;
    private final KnownTimes.OfTable times;
    private final OpenSeries series;
    private final QuickNumbers numbers;
    private final CellKeys<Who> subjects;

    /** Null where a row has several times, or a value several cells. */
    private final @Nullable SteadyRows steady;

    /** For each value, its heading and the signs of its terms. */
    private final String[] headings;

    private final int[][] signs;

    /** The values and times of the row at hand. */
    private final long[] units;

    private final KnownTimes.@Nullable Time[] timeOf;

    private Optional<RowReader.Understood> understood = Optional.empty();
    private int count;

    QuickRows(
            InputTable table,
            RowParts parts,
            RowReader reader,
            KnownTimes.OfTable times,
            OpenSeries series,
            Placeholders placeholders) {
        this.table = table;
        this.parts = parts;
        this.reader = reader;
        this.times = times;
        this.series = series;
        this.numbers = new QuickNumbers(table, placeholders);
        this.subjects = new CellKeys<>(parts.who());
        this.headings =
                parts.sums().stream().map(sum -> sum.get(0).heading().text()).toArray(String[]::new);
        this.signs = parts.sums().stream()
                .map(sum ->
                        sum.stream().mapToInt(term -> term.sign() < 0 ? -1 : 1).toArray())
                .toArray(int[][]::new);
        this.units = new long[signs.length];
        this.timeOf = new KnownTimes.Time[signs.length];
        boolean simple =
                !times.areAcross() && Arrays.stream(signs).allMatch(terms -> terms.length == 1 && terms[0] > 0);
        this.steady = simple ? new SteadyRows(times, series, numbers, signs.length) : null;
    }

    /** Returns how many rows it read without help. */
    int read(DelimitedText text) {
        table.read(row -> understood = reader.read(row), pass -> text.scan(parts.width(), () -> new Run(pass), pass));
        return count;
    }

    private final class Run implements Lines.Reader {
        private final DataRows.Pass pass;
        private final PreparedRows rows;

        Run(DataRows.Pass pass) {
            this.pass = pass;
            this.rows = new PreparedRows(table, parts, pass);
        }

        @Override
        public void prepare(Lines lines) {
            rows.prepare(lines, times.keys(), subjects);
        }

        @Override
        public void take(Lines lines, int firstRow) {
            for (int row = 0; row < lines.size(); row++) {
                if (!rows.plain[row] || !take(lines, row, firstRow + row)) {
                    learn(lines.row(row, firstRow + row), rows.whos.get(row), rows.whens.get(row));
                } else if (steady != null) {
                    int more = steady.takeAfter(rows, row, firstRow + row);
                    row += more;
                    countRead(more);
                }
            }
        }

        private void learn(Row row, CellKeys.@Nullable Key<Who> who, CellKeys.@Nullable Key<KnownTimes.Time> when) {
            understood = Optional.empty();
            int filtered = pass.filtered();
            pass.test(row);
            if (who == null || when == null) {
                return;
            }
            if (pass.filtered() > filtered) {
                who.means(new Who(new Lane[0], false, true));
            }
            understood.ifPresent(how -> {
                times.learn(when, row, how);
                if (who.meaning() == null
                        && parts.who().stream().allMatch(column -> pass.isHarmless(column, row.shown(column)))) {
                    who.means(new Who(how.lanes().toArray(Lane[]::new), how.estimated(), false));
                }
            });
        }

        /** Returns false, and has stored nothing, if the row needs help. */
        private boolean take(Lines lines, int row, int number) {
            Who who = requireNonNull(rows.whos.get(row)).meaning();
            if (who != null && who.filtered()) {
                pass.countFiltered();
                return true;
            }
            if (who == null
                    || table.wantsSample()
                    || !findTimes(who, requireNonNull(rows.whens.get(row)))
                    || !findUnits(who, lines, row)) {
                return false;
            }
            int tag = table.leftOut().all().isEmpty() ? table.remarks().label() : rows.tags[row];
            int at = rows.firstOf(row);
            for (int value = 0; value < units.length; value++) {
                Lane lane = who.lanes()[value];
                if (lane != null) {
                    KnownTimes.Time time = requireNonNull(timeOf[value]);
                    int index = times.indexOf(value);
                    numbers.watch(lane, rows, at, signs[value].length, 1);
                    lane.order.add(number, time.onClock()[index]);
                    lane.spoke |= units[value] != Layer.SILENT;
                    series.put(
                            lane,
                            requireNonNull(time.places()[index]),
                            units[value],
                            who.estimated(),
                            tag,
                            number,
                            headings[value]);
                }
                at += signs[value].length;
            }
            countRead(1);
            return true;
        }

        private void countRead(int more) {
            pass.countRead(more);
            count += more;
        }

        private boolean findTimes(Who who, CellKeys.Key<KnownTimes.Time> when) {
            boolean beginning = times.beginning();
            KnownTimes.Time time = null;
            for (int value = 0; value < units.length; value++) {
                Lane lane = who.lanes()[value];
                if (lane != null) {
                    time = time != null && time.area().equals(lane.area) ? time : times.find(when, lane.area);
                    OpenSeries.Place place = time == null ? null : time.places()[times.indexOf(value)];
                    if (place == null || place.beginning() != beginning) {
                        return false;
                    }
                    timeOf[value] = time;
                }
            }
            return time != null;
        }

        private boolean findUnits(Who who, Lines lines, int row) {
            int at = rows.firstOf(row);
            for (int value = 0; value < units.length; value++) {
                Lane lane = who.lanes()[value];
                boolean alone = signs[value].length == 1;
                long total = 0;
                for (int sign : signs[value]) {
                    long term = rows.shapes[at] == Digits.BLANK
                            ? Layer.SILENT
                            : unitsOf(lines, row, at, lane == null ? 0 : lane.quantity.shift(), alone);
                    if (term == QuickNumbers.ODD
                            || (term == Layer.SILENT && !alone)
                            || (lane == null && rows.unscaled[at] != 0)) {
                        return false;
                    }
                    total = term == Layer.SILENT ? term : total + sign * term;
                    if (term != Layer.SILENT && !Quantity.fits(total)) {
                        return false;
                    }
                    at++;
                }
                if (lane != null && total < 0 && total != Layer.SILENT && !lane.quantity.signed()) {
                    return false;
                }
                units[value] = total;
            }
            return true;
        }

        private long unitsOf(Lines lines, int row, int at, int shift, boolean mayRound) {
            if (!numbers.knows(rows.shapes[at])) {
                numbers.learn(rows.shapes[at], rows.cell(lines, row, at), rows.decimals[at]);
            }
            return numbers.unitsOf(rows, at, shift, mayRound);
        }
    }
}
