package org.tailrace.report.rates;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.tailrace.model.Decimals;
import org.tailrace.report.pdf.Table;
import org.tailrace.tariff.Worksheet;

/** What a rate sheet or a worksheet says, in order, whether it is then set as text or as a PDF. */
record Layout(String title, List<String> lead, List<Block> blocks) {

    /** A heading over a table, or over paragraphs. */
    record Block(String heading, List<Table.Column> columns, List<Row> rows, List<String> paragraphs) {

        boolean isEmpty() {
            return rows.isEmpty() && paragraphs.isEmpty();
        }
    }

    /** The note, which may be empty, goes under the row. */
    record Row(List<String> cells, String note) {}

    private static final List<Table.Column> RATE_COLUMNS = List.of(
            new Table.Column("Rate", Table.Kind.MAIN),
            new Table.Column("Value", Table.Kind.FIGURES),
            new Table.Column("Term", Table.Kind.TEXT),
            new Table.Column("Source", Table.Kind.QUIET));

    private static final Table.Column FIGURE = new Table.Column("Figure", Table.Kind.MAIN);
    private static final Table.Column VALUE = new Table.Column("Value", Table.Kind.FIGURES);
    private static final List<Table.Column> COMPARED = List.of(
            FIGURE,
            VALUE,
            new Table.Column("Last year", Table.Kind.FIGURES),
            new Table.Column("Change", Table.Kind.FIGURES));

    Layout {
        blocks = blocks.stream().filter(block -> !block.isEmpty()).toList();
    }

    /** For the analyst: a line for each figure, those of single contracts too, and how to extend what has ended. */
    static Layout listing(YearMonth month, List<RateSheet.Section> sections, List<String> lapsed) {
        List<Block> blocks = new ArrayList<>();
        sections.forEach(section -> blocks.add(table(
                section.title(), RATE_COLUMNS, section.rates().stream().map(rate -> new Row(cells(rate), "")))));
        blocks.add(text("Not in force", lapsed));
        return rates(month, blocks);
    }

    /** For posting: each figure with what it means, then the derived rates. A contract's own figures are left out. */
    static Layout posting(RateSheet sheet) {
        List<Block> blocks = new ArrayList<>();
        sheet.sections()
                .forEach(section -> blocks.add(table(
                        section.title(),
                        RATE_COLUMNS,
                        section.rates().stream()
                                .filter(rate -> !rate.isOfOneContract())
                                .map(rate -> new Row(
                                        cells(rate), rate.row().definition().meaning())))));
        blocks.add(table(
                "Derived in the worksheets",
                List.of(FIGURE, VALUE, new Table.Column("Source", Table.Kind.QUIET)),
                sheet.worksheets().stream()
                        .flatMap(worksheet -> worksheet.rows(Worksheet.Part.RESULT).stream()
                                .map(row -> new Row(
                                        List.of(name(row), row.rate().toString(), worksheet.citation()), "")))));
        return rates(sheet.month(), blocks);
    }

    static Layout of(Worksheet sheet, YearMonth month) {
        return new Layout(
                sheet.title() + ", " + name(month),
                List.of(sheet.citation(), sheet.formula()),
                List.of(
                        text("What cannot be computed", sheet.problems()),
                        figures("Results", sheet.rows(Worksheet.Part.RESULT)),
                        figures("Inputs", sheet.rows(Worksheet.Part.INPUT)),
                        figures("Prior-period true-up", sheet.rows(Worksheet.Part.TRUE_UP)),
                        text("Notes", sheet.notes())));
    }

    static String name(YearMonth month) {
        return DateTimeFormatter.ofPattern("MMMM uuuu", Locale.US).format(month);
    }

    private static Layout rates(YearMonth month, List<Block> blocks) {
        return new Layout("Rates in force in " + name(month), List.of(), blocks);
    }

    private static List<String> cells(RateSheet.InForce rate) {

        return List.of(
                rate.row().rate().name(),
                rate.row().rate().toString(),
                rate.to().isEmpty() ? "from " + rate.from() : rate.from() + " to " + rate.to(),
                rate.row().source());
    }

    private static Block figures(String heading, List<Worksheet.Row> rows) {
        boolean compared = rows.stream().anyMatch(row -> row.lastYear() != null);
        List<Table.Column> columns = compared ? COMPARED : List.of(FIGURE, VALUE);
        return table(heading, columns, rows.stream().map(row -> {
            List<String> cells = List.of(name(row), row.rate().toString(), lastYear(row), change(row));
            return new Row(cells.subList(0, columns.size()), note(row));
        }));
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

    private static Block table(String heading, List<Table.Column> columns, Stream<Row> rows) {
        return new Block(heading, columns, rows.toList(), List.of());
    }

    private static Block text(String heading, List<String> paragraphs) {
        return new Block(heading, List.of(), List.of(), paragraphs);
    }
}
