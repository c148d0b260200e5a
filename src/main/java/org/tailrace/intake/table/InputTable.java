package org.tailrace.intake.table;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tailrace.intake.file.DelimitedText;
import org.tailrace.intake.file.Faults;
import org.tailrace.intake.file.Recomputed;
import org.tailrace.intake.file.Row;
import org.tailrace.intake.file.Sheet;
import org.tailrace.intake.file.Source;
import org.tailrace.intake.notation.BadCell;
import org.tailrace.intake.notation.Dates;
import org.tailrace.intake.notation.Numbers;
import org.tailrace.intake.notation.Unit;
import org.tailrace.intake.notation.Words;

/** A sheet whose header has been found: its columns, its rows of data, and its way of writing numbers and dates. */
public final class InputTable {
    /** A flag that casts doubt on a reading. */
    public static final Pattern DOUBTFUL =
            Pattern.compile("(?i)est(imated?)?|substituted|interpolated|invalid|bad|failed");

    private static final Pattern BEARS_ON_VALUES =
            Pattern.compile("(?i)^(hour|interval|date|time)|multiplier|scal(e|ing)");
    private static final Pattern REMARKS = Pattern.compile("(remark|comment|note)s?");
    private static final int SHOWN_ROWS = 3;

    private static final Pattern TIME_HEADING =
            Pattern.compile("(?i)(\\D{0,16}\\d\\d?:\\d\\d.*|\\d\\d? ?[ap]m|(he|hb|hr|hour)\\W?\\d\\d?\\D{0,12})");

    /**
     * A column of the header.
     *
     * @param meaning what the profile says it is; else the heading
     */
    public record Heading(int index, String text, String meaning) {
        /** Whether a profile says what it is. */
        public boolean isExplained() {
            return !meaning.equals(text);
        }
    }

    /** One line of how the table was read. */
    public record Detail(String heading, String text) {}

    private final Source source;
    private final Sheet sheet;

    private final Row header;
    private final Profile profile;
    private final Faults faults;
    private final DataRows data;
    private final MissingMarks missingMarks;
    private final Set<Integer> numberColumns = new HashSet<>();
    private final Set<Integer> timeColumns = new HashSet<>();
    private final Set<Integer> monthColumns = new HashSet<>();
    private final Numbers numbers;
    private final Dates dates;
    private final List<Detail> understood = new ArrayList<>();
    private final List<String> firstRows = new ArrayList<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final List<Heading> headings = new ArrayList<>();
    private final LeftOutColumns leftOut;
    private final Supplier<List<Row>> firstData;
    private final Remarks remarks;
    private final Evidence evidence;
    private final ClockEvidence clockEvidence;
    private int rows;
    private int lastShown;
    private int lastFaulted = -1;
    private boolean columnsListed;

    public InputTable(Source source, Sheet sheet, Row header, Profile profile, Faults faults) {
        this(source, sheet, header, profile, faults, List.of(), false);
    }

    /** {@code asides} are the sheets of its workbook that hold no table. */
    InputTable(
            Source source,
            Sheet sheet,
            Row header,
            Profile profile,
            Faults faults,
            List<Sheet> asides,
            boolean hourly) {
        this.source = source;
        this.sheet = sheet;

        this.header = header;
        this.profile = profile;
        this.faults = faults;
        this.data = new DataRows(sheet, header, profile, hourly);
        this.remarks = new Remarks(source, sheet, titles(), asides);
        this.leftOut = new LeftOutColumns(new ArrayList<>(), remarks);
        this.missingMarks = new MissingMarks(Stream.concat(profile.list("missing").stream(), remarks.forMissing())
                .toList());
        boolean semicolons = sheet.whole() instanceof DelimitedText text && text.delimiter() == ';';
        this.numbers =
                new Numbers(profile.decimal(), semicolons, visitor -> surveyCells(Set.of(), numberColumns, visitor));
        this.dates = new Dates(
                Optional.ofNullable(profile.dateOrder())
                        .or(() -> remarks.dateOrder(header))
                        .orElse(null),
                visitor -> surveyCells(timeColumns, Set.of(), visitor),
                visitor -> surveyCells(monthColumns, Set.of(), visitor));
        this.firstData = new Recomputed<>(data::firstRows);
        this.evidence = new Evidence(this);
        this.clockEvidence = new ClockEvidence(this);
        for (int index = 0; index < header.cells().size(); index++) {
            String text = DataRows.isUnnamed(header.cell(index)) ? "no. " + (index + 1) : header.cell(index);
            Optional<String> meaning = profile.meaningOf(header, index);
            Heading heading = new Heading(index, text, meaning.orElse(text));
            if (meaning.isPresent() || !(DataRows.isUnnamed(header.cell(index)) || profile.ignores(header, index))) {
                headings.add(heading);
            } else if (!DataRows.isUnnamed(header.cell(index)) || holdsOnly(heading, cell -> true)) {
                leaveOut(heading);
            }
        }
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
        return headings;
    }

    public Evidence evidence() {
        return evidence;
    }

    public ClockEvidence clockEvidence() {
        return clockEvidence;
    }

    public Remarks remarks() {
        return remarks;
    }

    /** The lines above the header. */
    private List<String> titles() {
        return sheet.head().stream()
                .filter(row -> row.number() < header.number() && row.filled() > 0)
                .map(row -> row.cells().stream().filter(cell -> !cell.isEmpty()).collect(joining(" ")))
                .toList();
    }

    /** The same, cell by cell. */
    public List<String> titleCells() {
        return sheet.head().stream()
                .filter(row -> row.number() < header.number())
                .flatMap(row -> row.cells().stream())
                .filter(cell -> !cell.isEmpty())
                .toList();
    }

    /** The cells of a column in the first rows, but for blanks. */
    public List<String> firstCells(Heading column) {
        return firstData.get().stream()
                .map(row -> row.shown(column.index()))
                .filter(cell -> !isMissing(cell))
                .toList();
    }

    /** Whether a column has cells in the first rows, and all are of a sort. */
    public boolean holdsOnly(Heading column, Predicate<String> sort) {
        List<String> cells = firstCells(column);
        return !cells.isEmpty() && cells.stream().allMatch(sort);
    }

    /** Passes a row for all that some columns hold, at the cost of reading the file once more. */
    public void survey(List<Heading> columns, Consumer<Row> visitor) {
        data.peek(columns.stream().map(Heading::index).toList(), Set.of(), visitor);
    }

    public DataRows data() {
        return data;
    }

    public MissingMarks missingMarks() {
        return missingMarks;
    }

    private void leaveOut(Heading column) {
        leftOut.all().add(column);
        evidence.leftOut(column);
        clockEvidence.leftOut(column);
    }

    public LeftOutColumns leftOut() {
        return leftOut;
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
        return missingMarks.isSpelt(cell);
    }

    /** The same, of a cell in a column of numbers. */
    public boolean isMissingNumber(String cell) {
        return isMissing(cell) || missingMarks.isNumber(cell, numbers);
    }

    /** Passes each row of data. */
    public void read(Consumer<Row> reader) {
        read(reader, sheet::scan);
    }

    /** The same, for a reader that goes through the sheet itself. */
    public void read(Consumer<Row> reader, Consumer<DataRows.Pass> scan) {
        Set<Integer> whenColumns = new HashSet<>(timeColumns);
        whenColumns.addAll(monthColumns);
        rows = data.read(whenColumns, reader, remarks::add, faults, this::note, scan);
    }

    public void fault(int row, String column, String reason) {
        lastFaulted = row;
        faults.add(sheet.name(), row, column, reason);
    }

    /** Whether the row that has just been read has a fault. */
    public boolean hasFault(Row row) {
        return lastFaulted == row.number();
    }

    /** Refuses a column that means nothing, unless the profile leaves such columns out. One headed by a time means something. */
    public boolean refuseUnknown(Heading heading, String reason, List<String> expected) {
        // The cure must not be to leave out what may be a meter, a channel, a time or a quality flag.
        boolean mayBeBilled = firstCells(heading).stream().anyMatch(Numbers::looksLikeOne)
                && (reason.matches(".*(\\?|meter\\.)")
                        || !Unit.in(heading.text()).isEmpty()
                        || BEARS_ON_VALUES.matcher(heading.text()).find());
        boolean flags = firstCells(heading).stream()
                .anyMatch(cell -> DOUBTFUL.matcher(cell).matches());
        boolean timed = TIME_HEADING.matcher(heading.text()).matches();
        if (profile.ignoresOthers() && !heading.isExplained() && !timed) {
            leaveOut(heading);
            return false;
        }
        if (REMARKS.matcher(Words.key(heading.meaning())).matches()) {
            leaveOut(heading);
            data.holdsRemarks(heading.index());
            note("left out the column " + heading.text() + ", which holds remarks.");
            return false;
        }
        String list = columnsListed || reason.endsWith("?") ? "" : " Expected " + Words.oneOf(expected) + ".";
        columnsListed |= !list.isEmpty();
        fault(
                header.number(),
                heading.text(),
                timed
                        ? "It is headed by a time, but does not fit the other columns. Give each row a date, and head every column of values with its time."
                        : reason + list + " Say what it is with --profile"
                                + (flags
                                        ? ", as in `column " + heading.text() + " = quality`."
                                        : mayBeBilled
                                                ? ", since it holds figures. docs/profiles.md tells how."
                                                : "; or, if no bill needs it, give --ignore "
                                                        + BadCell.quote(
                                                                heading.text().replaceFirst("^no\\. ", "")) + "."));
        return true;
    }

    public void describe(String heading, String text) {
        understood.add(new Detail(heading, Row.printable(text)));
    }

    public void note(String text) {
        notes.add(Row.printable(sheet.name() + ": " + text));
    }

    /** Notes that a setting was followed against the table's own words. */
    public void overruled(String words, String how, String setting) {
        note("it speaks of " + words + ", but was read " + how + ", as --" + setting + " or the profile says.");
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
        if (!leftOut.all().isEmpty()) {
            details.add(new Detail("left out", Row.printable(leftOut.inWords())));
        }
        firstRows.forEach(row -> details.add(new Detail("first rows", row)));
        return details;
    }

    public boolean wantsSample() {
        return firstRows.size() < SHOWN_ROWS;
    }

    /** Shows the first few rows as they were understood. */
    public void sample(int number, Supplier<String> row) {
        if (wantsSample() && number != lastShown) {
            lastShown = number;
            firstRows.add(Row.printable(row.get()));
        }
    }

    private void surveyCells(Set<Integer> dates, Set<Integer> figures, Consumer<String> visitor) {
        List<Integer> columns = Stream.concat(dates.stream(), figures.stream()).toList();
        if (!columns.isEmpty()) {
            data.peek(dates, figures, row -> columns.forEach(column -> visitor.accept(row.cell(column))));
        }
    }
}
