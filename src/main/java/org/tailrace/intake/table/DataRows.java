package org.tailrace.intake.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailrace.intake.file.CellKeys;
import org.tailrace.intake.file.DelimitedText;
import org.tailrace.intake.file.Faults;
import org.tailrace.intake.file.Row;
import org.tailrace.intake.file.Sheet;
import org.tailrace.intake.file.Unreadable;
import org.tailrace.intake.notation.BadCell;
import org.tailrace.intake.notation.Unit;
import org.tailrace.model.Decimals;

/** Tells a sheet's rows of data from its titles, blank rows, totals, footnotes and repeated headers. */
public final class DataRows {
    private static final Pattern SPLIT_NUMBER = Pattern.compile("(^|\n)[-$(]*\\d{1,3}\n\\d{3}(\\.\\d+)?\\)?(\n|$)");
    private static final Pattern ROW_NUMBER = Pattern.compile("\\d+");
    private static final Pattern THOUSANDS = Pattern.compile("\\d{3}(\\.\\d+)?\\)?");
    private static final Pattern DOUBT = Pattern.compile(
            "(?i)\\b(est\\b|estimat|substitut|interpolat|invalid|bad\\b|fail|fault|suspect|missing|error|do not|off-?line|lost|down\\b|not? (read|comm|data))");
    private static final String TRAILER = "If it is a trailer, put some of its text in a profile's `table-before`.";
    private static final int LISTED = 5;

    private final Sheet sheet;
    private final Row header;
    private final boolean hourly;
    private final OtherRows others;

    /** The row of units under the header; a blank one if there is none. */
    private final Row units;

    private final Set<Integer> remarkColumns = new HashSet<>();
    private final boolean ignoresOthers;
    private final Map<Integer, List<String>> filters = new HashMap<>();
    private final int[] unnamed;

    DataRows(Sheet sheet, Row header, Profile profile, boolean hourly) {
        this.sheet = sheet;
        this.header = header;
        this.hourly = hourly;
        this.others = new OtherRows(header, hourly);

        this.units = sheet.head().stream()
                .filter(row -> row.number() > header.number() && row.filled() > 0)
                .findFirst()
                .filter(row -> hourly
                        && OtherRows.givesUnits(row)
                        && !row.cells().equals(header.cells())
                        && !opensStretch(row))
                .orElse(new Row(0, List.of()));
        this.ignoresOthers = profile.ignoresOthers();
        this.unnamed = IntStream.range(0, header.cells().size())
                .filter(index -> isUnnamed(header.cell(index))
                        && profile.meaningOf(header, index).isEmpty()
                        && !profile.ignores(header, index))
                .toArray();
        profile.filters()
                .forEach((heading, values) -> filters.put(Profile.indexOf(heading, header), Profile.split(values)));
    }

    static boolean isUnnamed(String heading) {
        return heading.isEmpty() || heading.startsWith("Unnamed: ");
    }

    /**
     * Passes the rows below the header without judging them. It may leave out a row whose {@code columns} hold what an
     * earlier one's did, and whose {@code numbers} have the same shapes. A fault of the file is left for {@link #read}.
     */
    void peek(Collection<Integer> columns, Collection<Integer> numbers, Consumer<Row> visitor) {
        Consumer<Row> selecting = row -> {
            if (row.number() > header.number() && isSelected(row)) {
                visitor.accept(row);
            }
        };
        Predicate<Row> toTheEnd = row -> {
            selecting.accept(row);
            return true;
        };
        try {
            if (sheet instanceof DelimitedText text) {
                CellKeys<Integer> known = new CellKeys<>(Stream.concat(columns.stream(), filters.keySet().stream())
                        .toList());
                text.scan(usualWidth(), () -> new Survey(known, numbers, header.number(), selecting), toTheEnd);
            } else {
                sheet.scan(toTheEnd);
            }
        } catch (Unreadable reportedLater) {
            // The rows before it are evidence enough.
        }
    }

    /** The header's number of cells, unless the first rows all go on beyond it, as with a separator at each line's end. */
    public int usualWidth() {
        List<Integer> widths = sheet.head().stream()
                .filter(row -> row.number() > header.number() && row.filled() > 1)
                .map(row -> row.cells().size())
                .distinct()
                .toList();
        return Math.max(header.cells().size(), widths.size() == 1 ? widths.get(0) : 0);
    }

    /** What the row of units says of a column; empty if nothing. */
    public String unitOf(int column) {
        return units.shown(column).replaceAll("^[(\\[]|[)\\]]$", "");
    }

    /** Whether the profile picks among the rows. */
    public boolean isSelective() {
        return !filters.isEmpty() || sheet instanceof Stretches;
    }

    /** Says that a column is left out for its heading alone. */
    void holdsRemarks(int column) {
        remarkColumns.add(column);
    }

    /** The columns that a profile's {@code where} looks at. */
    public Set<Integer> filterColumns() {
        return filters.keySet();
    }

    /** The first rows below the header that look like data. */
    List<Row> firstRows() {
        return sheet.head().stream()
                .filter(row -> row.number() > header.number() && row.filled() > 1 && isSelected(row))
                .filter(row -> !isHeading(row)
                        && !isRemark(row)
                        && !others.isTrailer(row)
                        && row.cells().stream().noneMatch(OtherRows::isLabelOfTotal))
                .toList();
    }

    /**
     * Passes each row of data, and returns their number.
     *
     * @param whenColumns those that hold a time or a month, where a total row may have its label
     */
    int read(
            Set<Integer> whenColumns,
            Consumer<Row> reader,
            Consumer<Row> remarks,
            Faults faults,
            Consumer<String> notes,
            Consumer<Pass> scan) {
        if (units.number() > 0) {
            notes.accept("took row " + units.number() + " as the units of the columns.");
            // Its other cells may name the zone.
            remarks.accept(new Row(
                    units.number(),
                    units.cells().stream()
                            .filter(cell -> Unit.of(cell).isEmpty())
                            .toList()));
        }
        Pass pass = new Pass(whenColumns, reader, remarks, faults);
        scan.accept(pass);
        if (pass.cutOff > 0
                && pass.shortRows == 1
                && pass.count > 1
                && sheet.whole() instanceof DelimitedText text
                && !text.endsWithNewLine()) {
            faults.add(
                    sheet.name(),
                    pass.cutOff,
                    "",
                    "The last row stops short, so the file may be cut off. Fetch it again, or complete the row. "
                            + TRAILER);
        }
        if (pass.passedOver > 0) {
            notes.accept("passed over " + Decimals.count(pass.passedOver, "row") + " of totals or remarks ("
                    + String.join(", ", pass.listed) + (pass.passedOver > LISTED ? ", ..." : "") + ").");
        }
        if (pass.count == 0) {
            notes.accept(filters.isEmpty() ? "it has no rows." : "no row passes the profile's filter.");
        } else if (pass.filtered > 0) {
            notes.accept("the profile's filter left out " + Decimals.count(pass.filtered, "row") + ".");
        }
        return pass.count;
    }

    private boolean isHeading(Row row) {
        return row.cells().equals(header.cells()) || row.cells().equals(units.cells());
    }

    private boolean isRemark(Row row) {
        return others.isRemark(row) || opensStretch(row);
    }

    private boolean opensStretch(Row row) {
        return sheet instanceof Stretches part && part.opens(row);
    }

    private boolean isCutAtCommas() {
        return sheet.whole() instanceof DelimitedText text && text.delimiter() == ',';
    }

    private boolean isSelected(Row row) {
        for (Map.Entry<Integer, List<String>> filter : filters.entrySet()) {
            if (filter.getValue().stream().noneMatch(row.cell(filter.getKey())::equalsIgnoreCase)) {
                return false;
            }
        }
        return true;
    }

    /** One reading of the rows. */
    public final class Pass implements Predicate<Row> {
        private final int[] whenColumns;
        private final Consumer<Row> reader;
        private final Consumer<Row> remarks;
        private final Faults faults;
        private final List<String> listed = new ArrayList<>();
        private int passedOver;
        private int filtered;
        private int count;
        private int shortRows;
        private int cutOff;

        Pass(Set<Integer> whenColumns, Consumer<Row> reader, Consumer<Row> remarks, Faults faults) {
            this.remarks = remarks;
            this.whenColumns = whenColumns.stream().mapToInt(Integer::intValue).toArray();
            this.reader = reader;
            this.faults = faults;
        }

        @Override
        public boolean test(Row row) {
            if (row.number() <= header.number() || row.filled() == 0 || isHeading(row)) {
                return true;
            }
            boolean remark = isRemark(row);
            if (remark && (row.filled() == 1 || !row.shown(0).startsWith("# "))) {
                remarks.accept(row);
            }
            if (!isSelected(row)) {
                filtered++;
                return true;
            }
            if (remark || others.isTotal(row, whenColumns) || others.isTrailer(row)) {
                if (passedOver++ < LISTED) {
                    listed.add("row " + row.number());
                }
            } else if (hourly
                    && count > 0
                    && OtherRows.isAllWords(row)
                    && (hasNoTime(row) || (units.number() > 0 && OtherRows.givesUnits(row)))) {
                throw new Unreadable(
                        row.number(),
                        "It has no time and no value, and may head another table. "
                                + (sheet instanceof Stretches
                                        ? "All stretches must have one header and one row of units. Change `table-after` or `table-before` to leave this one out."
                                        : "To read one of the file's tables, put `table-after = TEXT` and `table-before = TEXT` in a profile, with words from the lines above and below it."));
            } else if (hourly && OtherRows.isBareFigures(row, whenColumns)) {
                faults.add(
                        sheet.name(),
                        row.number(),
                        "",
                        "It has figures but no time. If it is a total, write Total in place of its time. If not, give the time.");
            } else if (fits(row)) {
                count++;
                cutOff = row.cells().size() < header.cells().size() ? row.number() : 0;
                shortRows += cutOff > 0 ? 1 : 0;
                remarkColumns.stream()
                        .filter(column -> namesUnit(column, row.shown(column)))
                        .forEach(column -> remarks.accept(new Row(row.number(), List.of(row.shown(column)))));
                reader.accept(row);
            }
            return true;
        }

        /** Counts rows of data that were read from their bytes. */
        public void countRead(int rows) {
            count += rows;
            cutOff = 0;
        }

        public void countFiltered() {
            filtered++;
        }

        public int filtered() {
            return filtered;
        }

        /** Whether a row of the usual width, with a time and a value, is sure to be data with this cell in it. */
        public boolean isHarmless(int column, String cell) {
            return cell.isEmpty()
                    || (column < header.cells().size()
                            && !(column == 0 && cell.startsWith("# "))
                            && !(whenColumns.length == 0 && OtherRows.isLabelOfTotal(cell))
                            && doubtOf(column, cell).isEmpty()
                            && !namesUnit(column, cell)
                            && (Arrays.binarySearch(unnamed, column) < 0 || mayLackHeading(column, cell)));
        }

        /** Data frames write their row numbers in a first column with no heading. */
        private boolean mayLackHeading(int column, String cell) {
            return cell.isEmpty()
                    || ignoresOthers
                    || (column == 0 && ROW_NUMBER.matcher(cell).matches());
        }

        /** A time such as "Mar 4, 2021" begins with a word, but has digits. */
        private boolean hasNoTime(Row row) {
            return Arrays.stream(whenColumns)
                            .mapToObj(row::shown)
                            .allMatch(cell -> cell.chars().noneMatch(Character::isDigit))
                    && Arrays.stream(whenColumns).mapToObj(row::shown).anyMatch(cell -> !cell.isEmpty());
        }

        private boolean namesUnit(int column, String cell) {
            return hourly && remarkColumns.contains(column) && !Unit.in(cell).isEmpty();
        }

        /** Why a cell of a column of remarks cannot be left out unasked; else empty. */
        private String doubtOf(int column, String cell) {
            if (!remarkColumns.contains(column)) {
                return "";
            }
            if (isCutAtCommas() && THOUSANDS.matcher(cell).matches()) {
                return "It may hold the end of a number such as 1,234. Put quotation marks around that.";
            }
            return hourly && DOUBT.matcher(cell).find()
                    ? "The remark " + BadCell.quote(cell)
                            + " casts doubt on its reading. To flag readings by it, put `column " + header.cell(column)
                            + " = quality` in a profile."
                    : "";
        }

        /** A cell outside the named columns means that the others may have slipped. */
        private boolean fits(Row row) {
            int width = header.cells().size();
            boolean beyond = row.cells().size() > width
                    && (row.cells().stream().skip(width).anyMatch(cell -> !cell.isEmpty()) || hasSplitNumber(row));
            if (beyond && (sheet.whole() instanceof DelimitedText || !ignoresOthers)) {
                faults.add(
                        sheet.name(),
                        row.number(),
                        "",
                        "It has more cells than the header's " + width
                                + ". Put quotation marks around any cell that holds the separator, such as \"1,234\", or give the column a heading.");
                return false;
            }
            for (int index : remarkColumns) {
                String doubt = doubtOf(index, row.shown(index));
                if (!doubt.isEmpty()) {
                    faults.add(
                            sheet.name(),
                            row.number(),
                            header.cell(index),
                            doubt + " If the remarks do not matter, give --ignore " + BadCell.quote(header.cell(index))
                                    + ".");
                    return false;
                }
            }
            for (int index : unnamed) {
                if (!mayLackHeading(index, row.cell(index))) {
                    faults.add(
                            sheet.name(),
                            row.number(),
                            String.valueOf(index + 1),
                            "This column has no heading. Give it one, or say what it is in a profile, as in `column "
                                    + (index + 1) + " = kwh`.");
                    return false;
                }
            }
            return true;
        }

        /** An unquoted 1,234 pushes a blank cell off the end, in some rows and not in others. */
        private boolean hasSplitNumber(Row row) {
            return isCutAtCommas()
                    && SPLIT_NUMBER.matcher(String.join("\n", row.cells())).find()
                    && sheet.head().stream()
                            .anyMatch(other -> other.number() > header.number()
                                    && other.filled() > 1
                                    && other.cells().size() != row.cells().size());
        }
    }
}
