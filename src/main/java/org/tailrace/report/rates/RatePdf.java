package org.tailrace.report.rates;

import static java.util.stream.Collectors.joining;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.tailrace.report.listing.Column;
import org.tailrace.report.listing.Listing;
import org.tailrace.report.pdf.Pages;
import org.tailrace.report.pdf.PrintFormats;
import org.tailrace.report.pdf.Stationery;
import org.tailrace.report.pdf.Style;
import org.tailrace.report.pdf.Table;
import org.tailrace.tariff.Worksheet;

/** Sets rate sheets and worksheets on a provider's stationery. The same rates give the same bytes. */
record RatePdf(Stationery stationery, YearMonth month, boolean sample) {

    byte[] of(RateSheet sheet) {
        return print("Rate sheet", Layout.posting(sheet), false);
    }

    byte[] of(Worksheet sheet) {
        return print(
                "Rate worksheet", Layout.of(sheet, month), !sheet.problems().isEmpty());
    }

    private byte[] print(String kind, Layout layout, boolean incomplete) {
        String mark = Stream.of(sample ? "SAMPLE" : "", incomplete ? "INCOMPLETE" : "")
                .filter(word -> !word.isEmpty())
                .collect(joining(" · "));
        Pages pages = new Pages(stationery, kind, PrintFormats.month(month), mark);
        pages.paragraph(layout.title(), Style.STRONG.sized(13));
        layout.lead().forEach(paragraph -> pages.paragraph(paragraph, Style.BODY));
        for (Layout.Block block : layout.blocks()) {
            pages.heading(block.table().title());
            block.paragraphs().forEach(paragraph -> pages.paragraph(paragraph, Style.BODY));
            if (!block.table().isEmpty()) {
                draw(block.table(), pages);
            }
        }
        return pages.finish(layout.title(), month.atDay(1));
    }

    private static void draw(Listing<?> listing, Pages pages) {
        List<Table.Column> columns = new ArrayList<>();
        for (Column<?> column : listing.columns()) {
            Table.Kind words = columns.isEmpty()
                    ? Table.Kind.MAIN
                    : column.name().equals("source") ? Table.Kind.QUIET : Table.Kind.TEXT;
            if (column.kind() != Column.Kind.NOTE) {
                columns.add(new Table.Column(column.heading(), column.isFigure() ? Table.Kind.FIGURES : words));
            }
        }
        Table table = new Table(pages, columns);
        for (List<Object> row : listing.rows()) {
            List<String> cells = row.stream().map(Object::toString).toList();
            table.row(cells.subList(0, columns.size()), String.join("", cells.subList(columns.size(), cells.size())));
        }
        table.draw();
    }
}
