package org.tailrace.report.rates;

import static java.util.stream.Collectors.joining;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.tailrace.report.TextTable;
import org.tailrace.report.pdf.Table;

/** Sets a layout as plain text. Paragraphs are not wrapped, so that the rows in them can be copied. */
final class RateText {

    private RateText() {}

    static String of(Layout layout) {
        List<String> lines = new ArrayList<>(
                List.of(layout.title(), "=".repeat(layout.title().length())));
        lines.addAll(layout.lead());
        for (Layout.Block block : layout.blocks()) {
            lines.addAll(List.of("", block.heading()));
            block.paragraphs().forEach(paragraph -> lines.add("  " + paragraph));
            if (!block.rows().isEmpty()) {
                table(block, lines);
            }
        }
        return lines.stream().map(TextTable::printable).collect(joining("\n", "", "\n"));
    }

    /** Each row's note goes under it, outside the columns. */
    private static void table(Layout.Block block, List<String> lines) {
        TextTable table = new TextTable(block.columns().stream()
                .map(column -> column.heading() + (column.kind() == Table.Kind.FIGURES ? ">" : ""))
                .toArray(String[]::new));
        block.rows().forEach(row -> table.row(row.cells().toArray()));
        StringWriter printed = new StringWriter();
        table.print(new PrintWriter(printed), "  ");
        Iterator<String> aligned = printed.toString().lines().iterator();
        lines.add(aligned.next());
        for (Layout.Row row : block.rows()) {
            lines.add(aligned.next());
            if (!row.note().isEmpty()) {
                lines.add("      " + row.note());
            }
        }
    }
}
