package org.tailrace.model;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A checked row of a register, in its clean form: columns by their own names and units, no blank cells, plain numbers,
 * months as {@code 2021-03}, times with an offset, flags as {@code yes} or {@code no}, and {@code basis} only when it
 * is {@code actual}.
 */
public record Entry(Register register, Map<String, String> cells, InputFile file, int row) {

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

    private YearMonth month(String column, YearMonth blank) {
        return cells.containsKey(column) ? MonthRange.month(text(column)) : blank;
    }
}
