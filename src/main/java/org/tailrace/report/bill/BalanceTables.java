package org.tailrace.report.bill;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.tailrace.model.Backing.Balances;
import org.tailrace.report.pdf.Pages;
import org.tailrace.report.pdf.PrintFormats;
import org.tailrace.report.pdf.Style;
import org.tailrace.report.pdf.Table;
import org.tailrace.report.pdf.Table.Column;
import org.tailrace.report.pdf.Table.Kind;

/** Each point's 48 closing inadvertent balances, to the kWh, a part of the day to a table. */
final class BalanceTables {
    private static final int HOURS = 24;

    private record Row(String point, String days, List<String> figures, List<BigDecimal> kwh, BigDecimal limit) {
        Row(Balances balances, String days, List<BigDecimal> kwh) {
            this(
                    balances.point(),
                    days,
                    kwh.stream()
                            .map(each -> PrintFormats.number(each.setScale(0, RoundingMode.HALF_UP)))
                            .toList(),
                    kwh,
                    balances.limitKwh());
        }
    }

    private BalanceTables() {}

    static void draw(Pages pages, List<Balances> balances) {
        List<Row> rows = new ArrayList<>();
        for (Balances each : balances) {
            rows.add(new Row(each, "Weekday", each.weekday()));
            rows.add(new Row(each, "Weekend", each.weekend()));
        }
        String limits = balances.stream()
                .map(each -> PrintFormats.number(each.limitKwh()))
                .distinct()
                .collect(joining(" or "));
        pages.heading("Inadvertent balances", 90);
        pages.paragraph(
                "Closing balances, rounded to the kWh, by hour ending (HE). A shortfall is positive and a surplus negative. Those at the limit of "
                        + limits + " kWh are marked.",
                Style.NOTE);
        int span = hoursAcross(rows);
        for (int from = 0; from < HOURS; from += span) {
            pages.down(4);
            table(pages, rows, from, from + span);
        }
    }

    /** Fewer columns for longer figures, so that none wraps. */
    private static int hoursAcross(List<Row> rows) {
        int longest = 0;
        for (Row row : rows) {
            for (String figure : row.figures) {
                longest = Math.max(longest, figure.length());
            }
        }
        return longest <= 9 ? 12 : longest <= 13 ? 8 : 4;
    }

    private static void table(Pages pages, List<Row> rows, int from, int to) {
        List<Column> columns = new ArrayList<>(List.of(new Column("Point", Kind.MAIN), new Column("Days", Kind.QUIET)));
        int first = columns.size();
        for (int hour = from; hour < to; hour++) {
            columns.add(new Column("HE " + (hour + 1), Kind.FIGURES));
        }
        Table table = new Table(pages, columns).compact();
        for (Row row : rows) {
            List<String> cells = new ArrayList<>(List.of(row.point, row.days));
            cells.addAll(row.figures.subList(from, to));
            table.row(
                    cells,
                    column -> column >= first
                            && row.kwh.get(from + column - first).abs().compareTo(row.limit) >= 0);
        }
        table.draw();
    }
}
