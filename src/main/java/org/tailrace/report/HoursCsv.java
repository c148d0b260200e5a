package org.tailrace.report;

import java.math.BigDecimal;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Bill;
import org.tailrace.model.Charge;
import org.tailrace.model.Decimals;
import org.tailrace.model.Hours;
import org.tailrace.model.Internal;
import org.tailrace.model.InvoiceLine;
import org.tailrace.model.Series;

/**
 * The hours behind some lines of an invoice. Each line's {@code amount} cells add up to it exactly: hours are not
 * rounded, so a last row holds the line's rounding, or all of a line that rests on no hours.
 */
public final class HoursCsv {
    private static final int ROW_LENGTH = 80;
    private static final BigDecimal A_CENT = new BigDecimal("0.01");

    /** Energy that a line counts even in an hour that it does not charge for. */
    private static final Set<String> COUNTED =
            Set.of("shortfall_in_band_kwh", "directed_shortfall_kwh", "unreserved_kwh");

    private HoursCsv() {}

    /** Lines count from 1. */
    public static void write(Appendable out, Bill bill, List<Integer> lines, IntFunction<Optional<Hours>> hoursOfLine) {
        Map<Integer, Hours> hours = new LinkedHashMap<>();
        lines.forEach(line -> hoursOfLine.apply(line).ifPresent(found -> hours.put(line, found)));
        write(
                out,
                bill.lines().stream().map(InvoiceLine::charge).toList(),
                lines,
                hours,
                behind -> behind.month().allHours());
    }

    /** Only the hours that add something to their line, which for a penalty are few. */
    @Internal
    public static void writeBilled(Appendable out, List<Charge> charges, SortedMap<Integer, Hours> hours) {
        write(out, charges, List.copyOf(hours.keySet()), hours, behind -> {
            BitSet billed = behind.amounts().nonZeroHours();
            behind.columns().forEach((heading, values) -> {
                if (COUNTED.contains(heading)) {
                    billed.or(values.nonZeroHours());
                }
            });
            return billed;
        });
    }

    private static void write(
            Appendable out,
            List<Charge> charges,
            List<Integer> lines,
            Map<Integer, Hours> hours,
            Function<Hours, BitSet> wanted) {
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
            Charge charge = charges.get(line - 1);
            Hours behind = hours.get(line);
            if (behind == null) {
                csv.row(rest(
                        line,
                        columns.size(),
                        charge.amount(),
                        (charge.working().formula() + ". " + charge.working().reason()).strip()));
                continue;
            }
            csv.rows(hourly(line, columns, behind, wanted.apply(behind)));
            BigDecimal left = charge.amount().subtract(behind.amounts().sum());
            if (left.signum() != 0) {
                csv.row(rest(
                        line,
                        columns.size(),
                        left,
                        left.abs().compareTo(A_CENT) <= 0
                                ? "rounding to cents"
                                : "the part that these hours do not give"));
            }
        }
    }

    /** These rows are most of a bill. They hold only numbers and times, which need no quoting. */
    private static CharSequence hourly(int line, List<String> headings, Hours hours, BitSet wanted) {
        @Nullable Series[] columns = headings.stream().map(hours.columns()::get).toArray(Series[]::new);
        StringBuilder rows = new StringBuilder(wanted.cardinality() * ROW_LENGTH);
        for (int hour = wanted.nextSetBit(0); hour >= 0; hour = wanted.nextSetBit(hour + 1)) {
            rows.append(line).append(',').append(hours.month().hourEnding(hour)).append(',');
            for (Series values : columns) {
                if (values != null) {
                    values.write(hour, 0, rows);
                }
                rows.append(',');
            }
            hours.amounts().write(hour, 2, rows);
            rows.append(",\n");
        }
        return rows;
    }

    private static @Nullable Object[] rest(int line, int columns, BigDecimal amount, String note) {
        @Nullable Object[] cells = new Object[columns + 4];
        cells[0] = line;
        cells[cells.length - 2] = Decimals.shortest(amount, 2);
        cells[cells.length - 1] = note;
        return cells;
    }
}
