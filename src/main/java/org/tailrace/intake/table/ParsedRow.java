package org.tailrace.intake.table;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.tailrace.intake.file.Row;
import org.tailrace.intake.notation.BadCell;
import org.tailrace.intake.notation.Dates;
import org.tailrace.intake.notation.NamedZone;
import org.tailrace.intake.notation.Numbers;
import org.tailrace.intake.notation.Stamp;
import org.tailrace.intake.notation.Words;
import org.tailrace.model.BillingArea;
import org.tailrace.model.Decimals;

/** One row of a {@link NamedColumns}, with its cells in their clean form. A cell that is blank or bad is absent. */
public final class ParsedRow {
    public static final String CLEAR = "CLEAR";

    private static final BigDecimal LARGEST = BigDecimal.TEN.pow(15);
    private static final String AS_WRITTEN = "@";
    private static final int DECIMALS = 12;
    private static final Set<Column.Type> NUMERIC = Set.of(
            Column.Type.NUMBER, Column.Type.QUANTITY, Column.Type.PERCENT, Column.Type.FIGURE, Column.Type.VALUE);

    private final InputTable table;
    private final Row row;
    private final Map<String, NamedColumns.Bound> columns;
    private final Map<String, String> cells = new LinkedHashMap<>();
    private final Set<String> faulted = new HashSet<>();

    ParsedRow(InputTable table, Row row, Map<String, NamedColumns.Bound> columns) {
        this.table = table;
        this.row = row;
        this.columns = columns;
        for (NamedColumns.Bound bound : columns.values()) {
            Column column = bound.column();
            String cell = row.cell(bound.heading().index());
            // "NA" may be a name, a required id is never a word for nothing, and a rate or a term may be a choice of
            // "none".
            boolean literal = column.type() == Column.Type.TEXT
                    || (column.type() == Column.Type.ID && column.required())
                    || (!column.choices().isEmpty() && column.choices().contains(cell.toLowerCase(Locale.ROOT)))
                    || (column.name().equals("value") && cell.equalsIgnoreCase("none"));
            boolean missing;
            if (literal || mayBeCredit(column, cell)) {
                missing = cell.isEmpty();
            } else {
                missing = NUMERIC.contains(column.type()) ? table.isMissingNumber(cell) : table.isMissing(cell);
            }
            if (!missing) {
                cells.put(column.name(), cell);
                read(column);
            }
            if (column.required() && !has(column.name())) {
                require(column.name(), "Every row needs it.");
            }
        }
    }

    /** Puts a cell into the clean form of a column's type. */
    public void read(Column column) {
        change(column.name(), cell -> switch (column.type()) {
            case TEXT -> Words.text(cell);
            case ID -> Words.id(cell);
            case NUMBER -> Decimals.plain(number(column.name(), cell));
            case QUANTITY -> Decimals.plain(notNegative(number(column.name(), cell), cell));
            case PERCENT -> percent(column.name(), cell);
            case FIGURE -> figure(column.name(), cell);
            case FLAG -> Words.flag(cell) ? "yes" : "no";
            case FROM -> from(cell, false);
            case FROM_TIME -> from(cell, true);
            case TO -> to(cell);
            case DATE -> table.dates().day(cell).date().toString();
            case MONTH -> table.dates().month(cell, true).toString();
            case MONTH_OF_YEAR -> monthOfYear(cell);
            case CHOICE -> Words.choice(cell, column.choices());
            case LIST -> Words.isNo(cell) ? "" : Words.list(cell, column.choices());
            case TIME, VALUE -> cell;
        });
    }

    private String from(String cell, boolean timeToo) {
        return table.dates().wholeMonth(cell).map(YearMonth::toString).orElseGet(() -> {
            Stamp stamp = table.dates().day(cell);
            boolean first = stamp.date().getDayOfMonth() == 1;
            boolean midnight = stamp.local().equals(stamp.date().atStartOfDay());
            if (timeToo && (!midnight || (stamp.zone() != null && !first))) {
                return AS_WRITTEN + cell;
            }
            if (!midnight && !first) {
                throw BadCell.expected("a month or a day; only a point may begin at a time", cell);
            }
            return cleanFrom(stamp.date());
        });
    }

    /** A month's first day is kept as written, though it stands for the whole month: a renewal may make it ambiguous. */
    private String to(String cell) {
        return table.dates().wholeMonth(cell).map(YearMonth::toString).orElseGet(() -> {
            Stamp stamp = table.dates().day(cell);
            LocalDate day = stamp.date();
            if (day.getDayOfMonth() == day.lengthOfMonth()) {
                return YearMonth.from(day).toString();
            }
            LocalTime time = stamp.local().toLocalTime();
            if (day.getDayOfMonth() > 1 && time.isAfter(LocalTime.MIDNIGHT) && time.isBefore(LocalTime.of(23, 59))) {
                throw BadCell.expected(
                        "a month or a day, which is included. To change a meter, give the next row's from the time",
                        cell);
            }
            return day.toString();
        });
    }

    private static String cleanFrom(LocalDate day) {
        return day.getDayOfMonth() == 1 ? YearMonth.from(day).toString() : day.toString();
    }

    /** Puts a {@code from} that is a time on an area's clock. At midnight it is the day. */
    public void fromTime(BillingArea area) {
        if (text("from").startsWith(AS_WRITTEN)) {
            change("from", cell -> cell.substring(AS_WRITTEN.length()));
            time("from", area)
                    .ifPresent(time -> change("from", clean -> {
                        if (time.getMinute() != 0) {
                            throw BadCell.expected(
                                    "a time on the hour, at which the point's first hour starts", written("from"));
                        }
                        return time.getHour() == 0 ? cleanFrom(time.toLocalDate()) : clean;
                    }));
        }
    }

    /** Replaces a cell that is present. The empty string removes it, and a {@link BadCell} is the row's fault. */
    public void change(String column, UnaryOperator<String> change) {
        String clean = resolve(column, change).orElse("");
        if (clean.isEmpty()) {
            cells.remove(column);
        } else {
            cells.put(column, clean);
        }
    }

    /** Gives a cell that follows from the row's others. */
    public void fill(String column, String clean) {
        cells.put(column, clean);
    }

    /** What a cell stands for; empty if it is absent or bad. */
    public <T> Optional<T> resolve(String column, Function<String, T> meaning) {
        try {
            return Optional.ofNullable(cells.get(column)).map(meaning);
        } catch (BadCell e) {
            fault(column, e.reason());
            cells.remove(column);
            return Optional.empty();
        }
    }

    /** Turns a time into one with the offset of an area's clock. Without an offset of its own, it is on that clock. */
    public Optional<ZonedDateTime> time(String column, BillingArea area) {
        Optional<ZonedDateTime> time = resolve(column, cell -> {
            Stamp stamp = table.dates().stamp(cell);
            ZoneId zone = Optional.ofNullable(stamp.zone())
                    .or(() -> table.profile()
                            .get("zone")
                            .flatMap(NamedZone::of)
                            .or(() -> NamedZone.inHeading(heading(column)))
                            .flatMap(named -> named.on(area.clock())))
                    .orElse(area.clock());
            if (stamp.zone() == null) {
                table.clockEvidence().readOn(zone, area, stamp.local(), row);
            }
            var change = zone.getRules().getTransition(stamp.local());
            if (change != null && !(change.isGap() && change.getDateTimeBefore().equals(stamp.local()))) {
                throw new BadCell(BadCell.quote(cell) + (change.isGap() ? " does not occur" : " occurs twice")
                        + " as the clocks change. Add its offset, as in " + stamp.local() + change.getOffsetBefore()
                        + ".");
            }
            return stamp.local().atZone(zone).withZoneSameInstant(area.clock());
        });
        time.ifPresent(clean -> cells.put(column, clean.toOffsetDateTime().toString()));
        return time;
    }

    /** A number in the column's own unit. */
    public BigDecimal number(String column, String cell) {
        return inOwnUnit(column, table.numbers().read(cell), cell);
    }

    private BigDecimal inOwnUnit(String column, BigDecimal written, String cell) {
        BigDecimal value =
                written.movePointRight(requireNonNull(columns.get(column)).shift());
        if (value.abs().compareTo(LARGEST) >= 0) {
            throw BadCell.expected("a number of at most 15 digits", cell);
        }
        return value.scale() > DECIMALS ? value.setScale(DECIMALS, RoundingMode.HALF_UP) : value;
    }

    public static BigDecimal notNegative(BigDecimal value, String cell) {
        if (value.signum() < 0) {
            throw BadCell.expected("a number that is not negative", cell);
        }
        return value;
    }

    private String figure(String column, String cell) {
        if (cell.equalsIgnoreCase(CLEAR)) {
            return CLEAR;
        }
        Column own = requireNonNull(columns.get(column)).column();
        Optional.ofNullable(own.declared()).ifPresent(unit -> unit.refuseDollars(cell));
        BigDecimal value = table.numbers().read(own.isIn("%") ? withoutPercent(cell) : cell);
        if (own.isIn("$") && cell.equals("-9999")) {
            throw new BadCell(
                    "-9999 may be an amount, or stand for no value. Write -9999.00, or leave the cell blank.");
        }
        return value.compareTo(Numbers.MISSING) == 0 && !own.isIn("$")
                ? ""
                : Decimals.plain(inOwnUnit(column, value, cell));
    }

    /** A credit of $9,999 must not pass for a meter's mark of no value. */
    private static boolean mayBeCredit(Column column, String cell) {
        return column.isIn("$") && cell.equals("-9999");
    }

    private String percent(String column, String cell) {
        BigDecimal value = number(column, withoutPercent(cell));
        if (value.abs().compareTo(BigDecimal.valueOf(100)) >= 0) {
            throw BadCell.expected("a percentage below 100", cell);
        }
        return Decimals.plain(value);
    }

    public static String withoutPercent(String cell) {
        return cell.replaceFirst("(?<=\\S) *%$", "");
    }

    private static String monthOfYear(String cell) {
        int month = Dates.monthOfYear(cell.replaceFirst("[.,]0+$", ""));
        if (month == 0) {
            throw BadCell.expected("a month of the year, 1 to 12", cell);
        }
        return String.valueOf(month);
    }

    public void require(String column, String why) {
        if (!has(column) && !faulted.contains(column)) {
            String cell = written(column);
            fault(
                    column,
                    (!columns.containsKey(column)
                                    ? "The column is missing. "
                                    : cell.isEmpty() ? "It is blank. " : BadCell.quote(cell) + " stands for no value. ")
                            + why);
        }
    }

    public void fault(String column, String reason) {
        faulted.add(column);
        table.fault(row.number(), heading(column), reason);
    }

    /** A column's name as the file spells it. */
    String heading(String column) {
        NamedColumns.Bound bound = columns.get(column);
        return bound == null ? column : bound.heading().text();
    }

    /** A cell as the file has it. */
    public String written(String column) {
        NamedColumns.Bound bound = columns.get(column);
        return bound == null ? "" : row.cell(bound.heading().index());
    }

    /** Every cell as the file has it, those of the columns that are left out too. */
    public List<String> allWritten() {
        return row.cells();
    }

    public boolean isGood() {
        return faulted.isEmpty();
    }

    public boolean has(String column) {
        return cells.containsKey(column);
    }

    public String text(String column) {
        return cells.getOrDefault(column, "");
    }

    /** As {@link LeftOutColumns#digest}. */
    public int digestOfLeftOut() {
        return table.leftOut().digest(row::shown);
    }

    public int row() {
        return row.number();
    }

    public Map<String, String> cells() {
        return new LinkedHashMap<>(cells);
    }

    @Override
    public String toString() {
        return "row " + row.number() + ": "
                + cells.entrySet().stream()
                        .map(cell -> cell.getKey() + " " + cell.getValue())
                        .collect(joining(", "));
    }
}
