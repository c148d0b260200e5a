package org.tailrace.intake.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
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
import org.tailrace.intake.notation.Numbers;
import org.tailrace.intake.notation.Words;
import org.tailrace.model.Decimals;

/** Tells a sheet's rows of data from its titles, blank rows, totals, footnotes and repeated headers. */
public final class DataRows {
    private static final Pattern TOTAL = Pattern.compile(
            "(?i)((grand|monthly|daily|sub)[- ]?)?(totals?|sum|average|max(imum)?|min(imum)?)( for .*| \\(.*\\))?:?|.* total:?|total .*");
    private static final Pattern SPLIT_NUMBER = Pattern.compile("(^|\n)[-$(]*\\d{1,3}\n\\d{3}(\\.\\d+)?\\)?(\n|$)");
    private static final Pattern ROW_NUMBER = Pattern.compile("\\d+");
    private static final int LISTED = 5;

    private final Sheet sheet;
    private final Row header;
    /** Whether a lone sentence is a remark. Not where it could be the whole of a row. */
    private final boolean footnotes;

    private final boolean ignoresOthers;
    private final Map<Integer, List<String>> filters = new HashMap<>();
    private final int[] unnamed;

    DataRows(Sheet sheet, Row header, Profile profile) {
        this.sheet = sheet;
        this.header = header;
        this.footnotes =
                header.filled() > 1 && header.cells().stream().map(Words::key).noneMatch("name"::equals);
        this.ignoresOthers = profile.ignoresOthers();
        this.unnamed = IntStream.range(0, header.cells().size())
                .filter(index -> isUnnamed(header.cell(index))
                        && profile.meaningOf(header, index).isEmpty()
                        && !profile.ignores(header, index))
                .toArray();
        profile.filters()
                .forEach((heading, values) -> filters.put(Profile.indexOf(heading, header), Profile.split(values)));
    }

    /** Every label has an a or an m in it, which spares figures and times the search. */
    private static boolean isLabelOfTotal(String cell) {
        boolean possible =
                cell.indexOf('a') >= 0 || cell.indexOf('m') >= 0 || cell.indexOf('A') >= 0 || cell.indexOf('M') >= 0;
        return possible && TOTAL.matcher(cell).matches();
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

    /** The columns that a profile's {@code where} looks at. */
    public Set<Integer> filterColumns() {
        return filters.keySet();
    }

    /** The first rows below the header that look like data. */
    List<Row> firstRows() {
        return sheet.head().stream()
                .filter(row -> row.number() > header.number() && row.filled() > 1 && isSelected(row))
                .filter(row -> !row.cells().equals(header.cells())
                        && row.cells().stream().noneMatch(DataRows::isLabelOfTotal))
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
        Pass pass = new Pass(whenColumns, reader, remarks, faults);
        scan.accept(pass);
        if (pass.cutOff > 0
                && pass.shortRows == 1
                && pass.count > 1
                && sheet instanceof DelimitedText text
                && !text.endsWithNewLine()) {
            faults.add(
                    sheet.name(),
                    pass.cutOff,
                    "",
                    "The last row stops short, so the file may be cut off. Fetch it again, or complete the row.");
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
            if (row.number() <= header.number()
                    || row.filled() == 0
                    || row.cells().equals(header.cells())) {
                return true;
            }
            if (row.filled() == 1 && isRemark(row)) {
                remarks.accept(row);
            }
            if (!isSelected(row)) {
                filtered++;
                return true;
            }
            if (isRemark(row) || isTotal(row)) {
                if (passedOver++ < LISTED) {
                    listed.add("row " + row.number());
                }
            } else if (fits(row)) {
                count++;
                cutOff = row.cells().size() < header.cells().size() ? row.number() : 0;
                shortRows += cutOff > 0 ? 1 : 0;
                reader.accept(row);
            }
            return true;
        }

        /** Counts a row of data that was read from its bytes. */
        public void countRead() {
            count++;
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
                            && !(whenColumns.length == 0 && isLabelOfTotal(cell))
                            && (Arrays.binarySearch(unnamed, column) < 0 || mayLackHeading(column, cell)));
        }

        /** Data frames write their row numbers in a first column with no heading. */
        private boolean mayLackHeading(int column, String cell) {
            return cell.isEmpty()
                    || ignoresOthers
                    || (column == 0 && ROW_NUMBER.matcher(cell).matches());
        }

        private boolean isRemark(Row row) {
            String first = row.shown(0);
            return first.startsWith("# ")
                    || (row.filled() == 1 && first.startsWith("```"))
                    || (row.filled() == 1
                            && row.unusable().isEmpty()
                            && (first.startsWith("#")
                                    || (footnotes
                                            && first.matches("(?s)[^\\d]\\S* .*|[-=_* ]+")
                                            && !first.matches("(?s).*([,;|\t].*){2}"))));
        }

        /** A label where the time should be; or a label first, a gap, and then nothing but numbers. */
        private boolean isTotal(Row row) {
            boolean dated = whenColumns.length > 0;
            for (int column : whenColumns) {
                String when = row.cell(column);
                boolean numeral = !when.isEmpty() && Character.isDigit(when.charAt(0));
                if (!numeral
                        && isLabelOfTotal(when)
                        && row.cells().stream().filter(cell -> !isFigure(cell)).count() <= 2) {
                    return true;
                }
                dated &= numeral;
            }
            if (dated || row.filled() >= header.filled()) {
                return false;
            }
            List<String> filled =
                    row.cells().stream().filter(cell -> !cell.isEmpty()).toList();
            return isLabelOfTotal(filled.get(0)) && filled.stream().skip(1).allMatch(this::isFigure);
        }

        private boolean isFigure(String cell) {
            return cell.isEmpty() || Numbers.looksLikeOne(cell);
        }

        /** A cell outside the named columns means that the others may have slipped. */
        private boolean fits(Row row) {
            int width = header.cells().size();
            boolean beyond = row.cells().size() > width
                    && (row.cells().stream().skip(width).anyMatch(cell -> !cell.isEmpty()) || hasSplitNumber(row));
            if (beyond && (sheet instanceof DelimitedText || !ignoresOthers)) {
                faults.add(
                        sheet.name(),
                        row.number(),
                        "",
                        "It has more cells than the header's " + width
                                + ". Put quotation marks around any cell that holds the separator, such as \"1,234\", or give the column a heading.");
                return false;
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
            return sheet instanceof DelimitedText text
                    && text.delimiter() == ','
                    && SPLIT_NUMBER.matcher(String.join("\n", row.cells())).find()
                    && sheet.head().stream()
                            .anyMatch(other -> other.number() > header.number()
                                    && other.filled() > 1
                                    && other.cells().size() != row.cells().size());
        }
    }
}
