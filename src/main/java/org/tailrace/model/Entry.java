package org.tailrace.model;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A checked row of a register, in its clean form: columns by their own names and units, no blank cells, plain numbers,
 * months as {@code 2021-03}, days as {@code 2021-03-21}, times with an offset, flags as {@code yes} or {@code no}, and {@code basis} only when it
 * is {@code actual}.
 */
public record Entry(Register register, Map<String, String> cells, InputFile file, int row) {

    private static final int MONTH_LENGTH = "2021-03".length();
    private static final int DAY_LENGTH = "2021-03-21".length();

    public List<String> key() {
        return register.keyColumns().stream().map(this::text).toList();
    }

    public String source() {
        return file.cite(row);
    }

    /** The cell, or the empty string. */
    public String text(String column) {
        return cells.getOrDefault(column, "");
    }

    public boolean flag(String column) {
        return text(column).equals("yes");
    }

    public Optional<BigDecimal> number(String column) {
        return Optional.ofNullable(cells.get(column)).map(BigDecimal::new);
    }

    public Instant time(String column) {
        return OffsetDateTime.parse(text(column)).toInstant();
    }

    /** The months from {@code from} to {@code to}, either of which may be blank. */
    public MonthRange months() {
        return new MonthRange(month("from", MonthRange.EARLIEST), month("to", MonthRange.OPEN));
    }

    /** The days from {@code from} to {@code to}. A month's first day as {@code to} stands for the whole month. */
    public Days days() {
        Days whole = Days.of(months());
        LocalDate to = day("to", whole.to());
        return new Days(day("from", whole.from()), to.getDayOfMonth() == 1 ? whole.to() : to);
    }

    private YearMonth month(String column, YearMonth blank) {
        String cell = cells.get(column);
        return cell == null ? blank : MonthRange.month(cell.substring(0, MONTH_LENGTH));
    }

    private LocalDate day(String column, LocalDate ofMonth) {
        String cell = text(column);
        return cell.length() < DAY_LENGTH ? ofMonth : LocalDate.parse(cell.substring(0, DAY_LENGTH));
    }

    /** When the row begins: at the time in {@code from}, or else with its first day. */
    Instant start(Area area) {
        return text("from").length() > DAY_LENGTH ? time("from") : days().start(area);
    }
}
