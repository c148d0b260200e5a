package org.tailrace.intake.table;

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
public final class InputTable {
    private static final int SHOWN_ROWS = 3;

    /**
     * A column of the header.
     *
     * @param meaning what the profile says it is; else the heading
     */
    public record Heading(int index, String text, String meaning) {}

    /** One line of how the table was read. */
    public record Detail(String heading, String text) {}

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
    private final List<Detail> understood = new ArrayList<>();
    private final List<String> firstRows = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private int rows;
    private int lastShown;
    private boolean columnsListed;

    public InputTable(Source source, Sheet sheet, Row header, Profile profile, Faults faults) {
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

    public Source source() {
        return source;
    }

    public Sheet sheet() {
        return sheet;
    }

    public Row header() {
        return header;
    }

    public Profile profile() {
        return profile;
    }

    public Numbers numbers() {
        return numbers;
    }

    public Dates dates() {
        return dates;
    }

    /** The columns that have a heading, and that the profile does not leave out. */
    public List<Heading> headings() {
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
    public List<String> titles() {
        return sheet.head().stream()
                .filter(row -> row.number() < header.number())
                .flatMap(row -> row.cells().stream())
                .filter(cell -> !cell.isEmpty())
                .toList();
    }

    public void holdsNumbers(int column) {
        numberColumns.add(column);
    }

    public void holdsTimes(int column) {
        timeColumns.add(column);
    }

    void holdsMonths(int column) {
        monthColumns.add(column);
    }

    public boolean isMissing(String cell) {
        return Words.isMissing(cell)
                || (!missingWords.isEmpty() && missingWords.stream().anyMatch(cell::equalsIgnoreCase));
    }

    /** Passes each row of data. */
    public void read(Consumer<Row> reader) {
        Set<Integer> whenColumns = new HashSet<>(timeColumns);
        whenColumns.addAll(monthColumns);
        rows = data.read(whenColumns, reader, faults, this::note);
    }

    /** For a reader that goes to the bytes itself. */
    public void counted(int count) {
        rows = count;
    }

    public void fault(int row, String column, String reason) {
        faults.add(sheet.name(), row, column, reason);
    }

    /** Refuses a column that means nothing, unless the profile leaves such columns out. */
    public boolean refuseUnknown(Heading heading, String reason, List<String> expected) {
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

    public void describe(String heading, String text) {
        understood.add(new Detail(heading, Row.printable(text)));
    }

    public void note(String text) {
        notes.add(Row.printable(sheet.name() + ": " + text));
    }

    public List<String> notes() {
        Stream<String> assumed =
                Stream.of(numbers.assumption(), dates.assumption()).flatMap(Optional::stream);
        return Stream.concat(
                        notes.stream(),
                        Stream.concat(sheet.notes().stream(), assumed)
                                .map(text -> Row.printable(sheet.name() + ": " + text)))
                .toList();
    }

    public int rows() {
        return rows;
    }

    public List<Detail> details() {
        List<Detail> details = new ArrayList<>();
        details.add(new Detail(
                "format",
                Stream.of(Optional.of(sheet.format()), numbers.described(), dates.described())
                        .flatMap(Optional::stream)
                        .collect(joining("; "))));
        details.addAll(understood);
        firstRows.forEach(row -> details.add(new Detail("first rows", row)));
        return details;
    }

    /** Shows the first few rows as they were understood. */
    public void sample(int number, Supplier<String> row) {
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
