package org.tailrace.intake;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.tailrace.intake.file.DelimitedText;
import org.tailrace.intake.file.Faults;
import org.tailrace.intake.file.Row;
import org.tailrace.intake.file.Sheet;
import org.tailrace.intake.file.Source;
import org.tailrace.intake.notation.BadCell;
import org.tailrace.intake.notation.Dates;
import org.tailrace.intake.notation.Numbers;
import org.tailrace.intake.notation.Words;

/** A sheet whose header has been found: its columns, its rows of data, and its way of writing numbers and dates. */
final class Table {
    private static final int SHOWN_ROWS = 3;

    /**
     * A column of the header.
     *
     * @param meaning what the profile says it is; else the heading
     */
    record Heading(int index, String text, String meaning) {}

    private final Source source;
    private final Sheet sheet;

    private final Row header;
    private final Profile profile;
    private final Faults faults;
    private final DataRows data;
    private final List<String> missingWords;
    private final Set<Integer> numberColumns = new HashSet<>();
    private final Set<Integer> timeColumns = new HashSet<>();
    private final Set<Integer> monthColumns = new HashSet<>();
    private final Numbers numbers;
    private final Dates dates;
    private final List<Receipt.Detail> understood = new ArrayList<>();
    private final List<String> firstRows = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private int rows;
    private int lastShown;
    private boolean columnsListed;

    Table(Source source, Sheet sheet, Row header, Profile profile, Faults faults) {
        this.source = source;
        this.sheet = sheet;

        this.header = header;
        this.profile = profile;
        this.faults = faults;
        this.data = new DataRows(sheet, header, profile);
        this.missingWords = profile.list("missing");
        boolean semicolons = sheet instanceof DelimitedText text && text.delimiter() == ';';
        this.numbers = new Numbers(profile.decimal(), semicolons, visitor -> survey(numberColumns, visitor));
        this.dates = new Dates(
                profile.dateOrder(), visitor -> survey(timeColumns, visitor), visitor -> survey(monthColumns, visitor));
    }

    Source source() {
        return source;
    }

    Sheet sheet() {
        return sheet;
    }

    Row header() {
        return header;
    }

    Profile profile() {
        return profile;
    }

    Numbers numbers() {
        return numbers;
    }

    Dates dates() {
        return dates;
    }

    /** The columns that have a heading, and that the profile does not leave out. */
    List<Heading> headings() {
        List<Heading> headings = new ArrayList<>();
        for (int index = 0; index < header.cells().size(); index++) {
            String text = header.cell(index);
            Optional<String> meaning = profile.meaningOf(text);
            if (meaning.isPresent() || !(DataRows.isUnnamed(text) || profile.ignores(text))) {
                headings.add(new Heading(index, text, meaning.orElse(text)));
            }
        }
        return headings;
    }

    /** The cells above the header. */
    List<String> titles() {
        return sheet.head().stream()
                .filter(row -> row.number() < header.number())
                .flatMap(row -> row.cells().stream())
                .filter(cell -> !cell.isEmpty())
                .toList();
    }

    void holdsNumbers(int column) {
        numberColumns.add(column);
    }

    void holdsTimes(int column) {
        timeColumns.add(column);
    }

    void holdsMonths(int column) {
        monthColumns.add(column);
    }

    boolean isMissing(String cell) {
        return Words.isMissing(cell)
                || (!missingWords.isEmpty() && missingWords.stream().anyMatch(cell::equalsIgnoreCase));
    }

    /** Passes each row of data. */
    void read(Consumer<Row> reader) {
        Set<Integer> whenColumns = new HashSet<>(timeColumns);
        whenColumns.addAll(monthColumns);
        rows = data.read(whenColumns, reader, faults, this::note);
    }

    /** For a reader that goes to the bytes itself. */
    void counted(int count) {
        rows = count;
    }

    void fault(int row, String column, String reason) {
        faults.add(sheet.name(), row, column, reason);
    }

    /** Refuses a column that means nothing, unless the profile leaves such columns out. */
    boolean refuseUnknown(Heading heading, String reason, List<String> expected) {
        boolean refused =
                !profile.ignoresOthers() || profile.meaningOf(heading.text()).isPresent();
        if (refused) {
            String list = columnsListed || reason.endsWith("?") ? "" : " Expected " + Words.oneOf(expected) + ".";
            columnsListed |= !list.isEmpty();
            fault(
                    header.number(),
                    heading.text(),
                    reason + list + " Say what it is with --profile, or give --ignore " + BadCell.quote(heading.text())
                            + ".");
        }
        return refused;
    }

    void describe(String heading, String text) {
        understood.add(new Receipt.Detail(heading, Row.printable(text)));
    }

    void note(String text) {
        notes.add(Row.printable(sheet.name() + ": " + text));
    }

    List<String> notes() {
        return Stream.concat(
                        notes.stream(),
                        Stream.of(numbers.assumption(), dates.assumption())
                                .flatMap(Optional::stream)
                                .map(text -> sheet.name() + ": " + text))
                .toList();
    }

    Receipt.File receipt(Kind kind) {
        List<Receipt.Detail> details = new ArrayList<>();
        details.add(new Receipt.Detail(
                "format",
                Stream.of(Optional.of(sheet.format()), numbers.described(), dates.described())
                        .flatMap(Optional::stream)
                        .collect(joining("; "))));
        details.addAll(understood);
        firstRows.forEach(row -> details.add(new Receipt.Detail("first rows", row)));
        return new Receipt.File(sheet.name(), kind.id(), rows, details);
    }

    /** Shows the first few rows as they were understood. */
    void sample(int number, Supplier<String> row) {
        if (firstRows.size() < SHOWN_ROWS && number != lastShown) {
            lastShown = number;
            firstRows.add(Row.printable(row.get()));
        }
    }

    private void survey(Set<Integer> columns, Consumer<String> visitor) {
        if (!columns.isEmpty()) {
            int[] indexes = columns.stream().mapToInt(Integer::intValue).toArray();
            data.peek(row -> {
                for (int index : indexes) {
                    visitor.accept(row.cell(index));
                }
            });
        }
    }
}
