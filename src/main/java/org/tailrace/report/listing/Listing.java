package org.tailrace.report.listing;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.tailrace.model.Decimals;
import org.tailrace.model.Internal;
import org.tailrace.report.Csv;
import org.tailrace.report.TextTable;

/**
 * A table that a terminal, a page and a CSV file can all show.
 *
 * @param columns as a CSV file heads them
 * @param rows of text, numbers, months and dates; the empty string is a blank
 */
@Internal
public record Listing(String title, List<String> columns, List<List<Object>> rows) {
    private static final Set<String> MONEY = Set.of(
            "total",
            "before",
            "change",
            "amount",
            "charges",
            "principal",
            "interest",
            "penalty",
            "current",
            "late_1_to_30",
            "late_31_to_60",
            "late_61_to_90",
            "late_over_90",
            "disputed",
            "credit",
            "debit",
            "debits",
            "balance",
            "revenue");

    /** {@code scheduled_kwh} as {@code Scheduled kWh}. */
    public static String heading(String name) {
        String words = name.replace('_', ' ')
                .replace('-', ' ')
                .replaceAll("\\bkw(h?)\\b", "kW$1")
                .replaceAll("\\bmw(h?)\\b", "MW$1")
                .replaceAll("\\bpdf\\b", "PDF");
        return words.isEmpty() || words.startsWith("kW") || words.startsWith("kvar")
                ? words
                : Character.toUpperCase(words.charAt(0)) + words.substring(1);
    }

    /** Its first rows. The title then says how many there are. */
    public Listing first(int most) {
        return rows.size() <= most
                ? this
                : new Listing(
                        title + " (the first " + most + " of " + Decimals.grouped(BigDecimal.valueOf(rows.size()))
                                + ")",
                        columns,
                        rows.subList(0, most));
    }

    public boolean holdsNumbers(int column) {
        return rows.stream().anyMatch(row -> row.get(column) instanceof Number);
    }

    /** A cell as people read it. */
    public String text(List<Object> row, int column) {
        if (!(row.get(column) instanceof Number number)) {
            return row.get(column).toString();
        }
        BigDecimal value = new BigDecimal(number.toString());
        return MONEY.contains(columns.get(column)) ? Decimals.money(value) : Decimals.grouped(value);
    }

    public void print(PrintWriter out) {
        if (!title.isEmpty()) {
            out.println();
            out.println(TextTable.printable(title));
        }
        TextTable table = new TextTable(IntStream.range(0, columns.size())
                .mapToObj(column -> heading(columns.get(column)) + (holdsNumbers(column) ? ">" : ""))
                .toArray(String[]::new));
        rows.forEach(row -> table.row(IntStream.range(0, row.size())
                .mapToObj(column -> text(row, column))
                .toArray()));
        table.print(out, title.isEmpty() ? "" : "  ");
    }

    public void writeCsv(Appendable out) {
        Csv csv = new Csv(out, columns.toArray(String[]::new));
        rows.forEach(row -> csv.row(row.toArray()));
    }
}
