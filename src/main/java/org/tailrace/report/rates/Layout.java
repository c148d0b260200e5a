package org.tailrace.report.rates;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.tailrace.model.Decimals;
import org.tailrace.report.TextTable;
import org.tailrace.report.listing.Column;
import org.tailrace.report.listing.Listing;
import org.tailrace.report.pdf.PrintFormats;
import org.tailrace.tariff.Worksheet;

/** What a rate sheet or a worksheet says, in order, whether it is then set as text or as a PDF. */
record Layout(String title, List<String> lead, List<Block> blocks) {

    /** Paragraphs or a table, under the table's title. */
    record Block(Listing<?> table, List<String> paragraphs) {}

    Layout {
        blocks = blocks.stream()
                .filter(block -> !block.table.isEmpty() || !block.paragraphs.isEmpty())
                .toList();
    }

    /** For the analyst: a line for each figure, those of single contracts too, and how to extend what has ended. */
    static Layout listing(YearMonth month, List<RateSheet.Section> sections, List<String> lapsed) {
        List<Block> blocks = new ArrayList<>();
        sections.forEach(section -> blocks.add(table(inForce(section.title(), section.rates()))));
        blocks.add(text("Not in force", lapsed));
        return rates(month, blocks);
    }

    /** For posting: each figure with what it means, then the derived rates. A contract's own figures are left out. */
    static Layout posting(RateSheet sheet) {
        List<Block> blocks = new ArrayList<>();
        for (RateSheet.Section section : sheet.sections()) {
            List<RateSheet.InForce> common = section.rates().stream()
                    .filter(rate -> !rate.isOfOneContract())
                    .toList();
            blocks.add(table(inForce(section.title(), common)
                    .column(
                            "meaning",
                            Column.Kind.NOTE,
                            rate -> rate.row().definition().meaning())));
        }
        List<Map.Entry<Worksheet.Row, String>> derived = sheet.worksheets().stream()
                .flatMap(each -> each.rows(Worksheet.Part.RESULT).stream().map(row -> Map.entry(row, each.citation())))
                .toList();
        blocks.add(table(Listing.of("Derived in the worksheets", derived)
                .text("figure", row -> name(row.getKey()))
                .number("value", row -> row.getKey().rate())
                .text("source", Map.Entry::getValue)));
        return rates(sheet.month(), blocks);
    }

    static Layout of(Worksheet sheet, YearMonth month) {
        return new Layout(
                sheet.title() + ", " + PrintFormats.month(month),
                List.of(sheet.citation(), sheet.formula()),
                List.of(
                        text("What cannot be computed", sheet.problems()),
                        figures("Results", sheet.rows(Worksheet.Part.RESULT)),
                        figures("Inputs", sheet.rows(Worksheet.Part.INPUT)),
                        figures("Prior-period true-up", sheet.rows(Worksheet.Part.TRUE_UP)),
                        text("Notes", sheet.notes())));
    }

    /** Paragraphs are not wrapped, so that the rows in them can be copied. */
    String asText() {
        List<String> lines = new ArrayList<>(List.of(title, "=".repeat(title.length())));
        lines.addAll(lead);
        for (Block block : blocks) {
            lines.addAll(List.of("", block.table().title()));
            block.paragraphs().forEach(paragraph -> lines.add("  " + paragraph));
            lines.addAll(block.table().lines("  "));
        }
        return lines.stream().map(TextTable::printable).collect(joining("\n", "", "\n"));
    }

    private static Layout rates(YearMonth month, List<Block> blocks) {
        return new Layout("Rates in force in " + PrintFormats.month(month), List.of(), blocks);
    }

    private static Listing<RateSheet.InForce> inForce(String title, List<RateSheet.InForce> rates) {
        return Listing.of(title, rates)
                .text("rate", rate -> rate.row().rate().name())
                .number("value", rate -> rate.row().rate())
                .text("term", rate -> rate.to().isEmpty() ? "from " + rate.from() : rate.from() + " to " + rate.to())
                .text("source", rate -> rate.row().source());
    }

    private static Block figures(String heading, List<Worksheet.Row> rows) {
        Listing<Worksheet.Row> figures =
                Listing.of(heading, rows).text("figure", Layout::name).number("value", Worksheet.Row::rate);
        if (rows.stream().anyMatch(row -> row.lastYear() != null)) {
            figures = figures.number("last_year", Layout::lastYear).number("change", Layout::change);
        }
        return table(figures.column("note", Column.Kind.NOTE, Layout::note));
    }

    /** An input goes by what it means, followed by its item and year. */
    private static String name(Worksheet.Row row) {
        String name = row.rate().name();
        return row.meaning().isEmpty()
                ? name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1)
                : row.meaning() + name.substring(rateName(row).length());
    }

    /** A result's arithmetic, or an input's rate name and source. */
    private static String note(Worksheet.Row row) {
        return (row.meaning().isEmpty() ? "" : rateName(row) + " · ")
                + row.rate().source();
    }

    private static String rateName(Worksheet.Row input) {
        return input.rate().name().split("[ ,]", 2)[0];
    }

    private static String lastYear(Worksheet.Row row) {
        return row.lastYear() == null ? "" : bare(row, row.lastYear());
    }

    private static String change(Worksheet.Row row) {
        return row.change()
                .map(change -> change.signum() == 0
                        ? "none"
                        : plus(change)
                                + bare(row, change)
                                + row.changePct()
                                        .map(pct -> " (" + plus(pct) + pct.toPlainString() + "%)")
                                        .orElse(""))
                .orElse("");
    }

    /** The unit stands beside this year's value already. */
    private static String bare(Worksheet.Row row, BigDecimal value) {
        return row.rate().unit().startsWith("$") ? Decimals.dollars(value) : Decimals.grouped(value);
    }

    private static String plus(BigDecimal value) {
        return value.signum() > 0 ? "+" : "";
    }

    private static Block table(Listing<?> table) {
        return new Block(table, List.of());
    }

    private static Block text(String heading, List<String> paragraphs) {
        return new Block(Listing.of(heading, List.of()), paragraphs);
    }
}
