package org.tailrace.report.bill;

import static java.util.stream.Collectors.groupingBy;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tailrace.model.Backing.DemandHistory;
import org.tailrace.report.pdf.Pages;
import org.tailrace.report.pdf.Plot;
import org.tailrace.report.pdf.PrintFormats;
import org.tailrace.report.pdf.Style;
import org.tailrace.report.pdf.Table;
import org.tailrace.report.pdf.Table.Column;
import org.tailrace.report.pdf.Table.Kind;

/** The monthly peaks behind each ratchet, with the month that set it marked: charts for a few, a table for many. */
final class RatchetPeaks {
    private static final int MOST_CHARTS = 4;
    private static final int YEAR = 12;

    private RatchetPeaks() {}

    static void draw(Pages pages, List<DemandHistory> all, YearMonth billMonth) {
        List<DemandHistory> histories = merged(all);
        boolean charts = histories.size() <= MOST_CHARTS;
        pages.heading("Demand by month", charts ? Plot.DEPTH + 20 : 80);
        pages.paragraph(
                "Each month’s highest demand, rounded to the kW. The month that set the ratchet is marked; a dash is a month that does not count.",
                Style.NOTE);
        List<YearMonth> months = months(histories, billMonth);
        if (!charts) {
            for (int from = 0; from < months.size(); from += YEAR) {
                table(pages, histories, months.subList(from, Math.min(months.size(), from + YEAR)));
            }
            return;
        }
        for (DemandHistory history : histories) {
            chart(pages, history, months);
        }
    }

    /** Two demands of a point that agree in every month are shown once, under both names. */
    private static List<DemandHistory> merged(List<DemandHistory> histories) {
        Map<DemandHistory, String> bases = new LinkedHashMap<>();
        for (DemandHistory history : histories) {
            bases.merge(
                    named(history, ""),
                    history.basis(),
                    (first, next) -> first + " and " + next.toLowerCase(Locale.ROOT));
        }
        return bases.entrySet().stream()
                .map(each -> named(each.getKey(), each.getValue()))
                .toList();
    }

    private static DemandHistory named(DemandHistory history, String basis) {
        return new DemandHistory(history.point(), basis, history.peaksKw(), history.setIn());
    }

    /** A year at least, and further back if a ratchet looks further. */
    private static List<YearMonth> months(List<DemandHistory> histories, YearMonth billMonth) {
        TreeSet<YearMonth> known = new TreeSet<>(List.of(billMonth, billMonth.minusMonths(YEAR - 1)));
        for (DemandHistory history : histories) {
            if (!history.peaksKw().isEmpty()) {
                known.add(history.peaksKw().firstKey());
                known.add(history.peaksKw().lastKey());
            }
        }
        return Stream.iterate(known.first(), month -> !month.isAfter(known.last()), month -> month.plusMonths(1))
                .toList();
    }

    private static void chart(Pages pages, DemandHistory history, List<YearMonth> months) {
        var range = history.peaksKw().values().stream()
                .mapToDouble(BigDecimal::doubleValue)
                .summaryStatistics();
        BigDecimal setting = history.peaksKw().get(history.setIn());
        Plot plot = new Plot(
                pages,
                PrintFormats.dotted(history.point(), history.basis() + ", kW"),
                setting == null
                        ? ""
                        : "Set by " + PrintFormats.number(setting) + " kW, in " + PrintFormats.month(history.setIn()),
                range.getMin(),
                range.getMax());
        float slot = plot.width / months.size();
        for (int index = 0; index < months.size(); index++) {
            YearMonth month = months.get(index);
            float middle = plot.left + (index + 0.5f) * slot;
            boolean set = month.equals(history.setIn());
            boolean roomy = months.size() <= YEAR;
            if (roomy || index % 2 == 0) {
                plot.label(label(month), middle);
            }
            BigDecimal kw = history.peaksKw().get(month);
            if (kw == null) {
                plot.value("–", Plot.SMALL, middle, plot.y(0));
            } else {
                float top = Math.min(plot.y(kw.doubleValue()), plot.y(0));
                float depth = Math.abs(plot.y(kw.doubleValue()) - plot.y(0));
                int color = set ? Style.AMBER : pages.stationery.tint(0.4f);
                pages.page().box(middle - slot * 0.3f, top, slot * 0.6f, depth, color);
                if (roomy || set) {
                    plot.value(rounded(kw), set ? Plot.MARK : Plot.SMALL, middle, top);
                }
            }
        }
    }

    private static void table(Pages pages, List<DemandHistory> histories, List<YearMonth> months) {
        List<Column> columns = new ArrayList<>(List.of(new Column("Point", Kind.MAIN)));
        months.forEach(month -> columns.add(new Column(label(month), Kind.FIGURES)));
        Table table = new Table(pages, columns).compact();
        histories.stream()
                .collect(groupingBy(DemandHistory::basis, LinkedHashMap::new, Collectors.toList()))
                .forEach((basis, alike) -> {
                    table.group(basis + ", kW", "");
                    alike.forEach(history -> row(table, history, months));
                });
        table.draw();
    }

    private static void row(Table table, DemandHistory history, List<YearMonth> months) {
        List<String> cells = new ArrayList<>(List.of(history.point()));
        for (YearMonth month : months) {
            BigDecimal kw = history.peaksKw().get(month);
            cells.add(kw == null ? "–" : rounded(kw));
        }
        int set = months.indexOf(history.setIn()) + 1;
        table.row(cells, column -> set > 0 && column == set);
    }

    private static String label(YearMonth month) {
        return PrintFormats.shortMonth(month) + " ’"
                + Integer.toString(month.getYear()).substring(2);
    }

    private static String rounded(BigDecimal kw) {
        return PrintFormats.number(kw.setScale(0, RoundingMode.HALF_UP));
    }
}
