package org.tailrace.model;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A checked row of a register, in its clean form: columns by their own names and units, no blank cells, plain numbers,
 * months as {@code 2021-03}, days as {@code 2021-03-21}, times with an offset, flags as {@code yes} or {@code no}, and {@code basis} only when it
 * is {@code actual}.
 */
public record Entry(Register register, Map<String, String> cells, InputFile file, int row) {

    private static final int MONTH_LENGTH = "2021-03".length();
    private static final int DAY_LENGTH = "2021-03-21".length();

    /** The cell that lists the columns of a row that speaks of those alone, and leaves the others as they were. */
    @Internal
    public static final String ONLY = "only";

    /** Whether the row says anything of a column, be it that it is blank. */
    @Internal
    public boolean speaksOf(String column) {
        return !cells.containsKey(ONLY) || List.of(text(ONLY).split(" ")).contains(column);
    }

    /** What stands when this row follows an earlier one with its key. A cancelled payment still says what it was. */
    @Internal
    public Entry over(@Nullable Entry earlier) {
        if (earlier != null && register == Register.PAYMENTS && flag("cancelled")) {
            Map<String, String> kept = new LinkedHashMap<>(cells);
            kept.putAll(earlier.cells);
            kept.put("cancelled", "yes");
            return new Entry(register, kept, file, row);
        }
        if (earlier == null || !cells.containsKey(ONLY)) {
            return this;
        }
        Map<String, String> both = new LinkedHashMap<>(earlier.cells);
        both.keySet().removeIf(this::speaksOf);
        both.putAll(cells);
        both.compute(ONLY, (unused, own) -> earlier.cells.containsKey(ONLY) ? earlier.text(ONLY) + " " + own : null);
        return new Entry(register, both, file, row);
    }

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

    @Internal
    public BigDecimal dollars(String column) {
        return new BigDecimal(text(column)).setScale(2);
    }

    @Internal
    public LocalDate date(String column) {
        return LocalDate.parse(text(column));
    }

    /** Of a row that names a provider and a customer. */
    @Internal
    public Account account() {
        return new Account(Biller.of(text("provider")), text("customer"));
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
    Instant start(BillingArea area) {
        return text("from").length() > DAY_LENGTH ? time("from") : days().start(area);
    }
}
