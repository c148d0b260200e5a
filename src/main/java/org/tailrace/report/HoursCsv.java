package org.tailrace.report;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Bill;
import org.tailrace.model.Charge;
import org.tailrace.model.Hours;

/**
 * The hours behind some lines of an invoice. Each line's {@code amount} cells add up to it exactly: hours are not
 * rounded, so a last row holds the line's rounding, or all of a line that rests on no hours.
 */
public final class HoursCsv {
    private static final BigDecimal A_CENT = new BigDecimal("0.01");

    private HoursCsv() {}

    /** Lines count from 1. */
    public static void write(Appendable out, Bill bill, List<Integer> lines, IntFunction<Optional<Hours>> hoursOfLine) {
        Map<Integer, Hours> hours = new LinkedHashMap<>();
        lines.forEach(line -> hoursOfLine.apply(line).ifPresent(found -> hours.put(line, found)));
        List<String> columns = hours.values().stream()
                .flatMap(each -> each.columns().keySet().stream())
                .distinct()
                .toList();
        Csv csv = new Csv(
                out,
                Stream.of(List.of("line", "hour_ending"), columns, List.of("amount", "note"))
                        .flatMap(List::stream)
                        .toArray(String[]::new));

        for (int line : lines) {
            Charge charge = bill.lines().get(line - 1).charge();
            Hours behind = hours.get(line);
            if (behind == null) {
                csv.row(rest(
                        line,
                        columns,
                        charge.amount(),
                        (charge.working().formula() + ". " + charge.working().reason()).strip()));
                continue;
            }
            for (int hour = 0; hour < behind.month().hours(); hour++) {
                csv.row(hour(line, columns, behind, hour));
            }
            BigDecimal left = charge.amount().subtract(behind.amounts().sum());
            if (left.signum() != 0) {
                csv.row(rest(
                        line,
                        columns,
                        left,
                        left.abs().compareTo(A_CENT) <= 0
                                ? "rounding to cents"
                                : "the part that these hours do not give"));
            }
        }
    }

    private static @Nullable Object[] hour(int line, List<String> columns, Hours hours, int hour) {
        @Nullable Object[] cells = rest(line, columns, hours.amounts().at(hour), "");
        cells[1] = hours.month().hourEnding(hour);
        hours.columns()
                .forEach((heading, values) ->
                        cells[2 + columns.indexOf(heading)] = values.at(hour).stripTrailingZeros());
        return cells;
    }

    private static @Nullable Object[] rest(int line, List<String> columns, BigDecimal amount, String note) {
        @Nullable Object[] cells = new Object[columns.size() + 4];
        cells[0] = line;
        cells[cells.length - 2] =
                amount.setScale(Math.max(2, amount.stripTrailingZeros().scale()));
        cells[cells.length - 1] = note;
        return cells;
    }
}
