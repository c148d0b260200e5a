package org.tailrace.report.bill;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import org.tailrace.model.Backing;
import org.tailrace.model.Bill;
import org.tailrace.model.Finding;
import org.tailrace.model.Invoice;
import org.tailrace.report.pdf.Pages;
import org.tailrace.report.pdf.Style;
import org.tailrace.report.pdf.Table;
import org.tailrace.report.pdf.Table.Column;
import org.tailrace.report.pdf.Table.Kind;

/** What follows the charges, so that the customer can check them. Only what applies is shown. */
final class BackingPages {
    private BackingPages() {}

    static void draw(Pages pages, Bill bill) {
        Backing backing = bill.backing();
        Prose prose = Prose.on(bill);
        YearMonth month = bill.invoice().billMonth();
        boolean workings = bill.invoice().type() != Invoice.Type.CREDIT_NOTE
                && !bill.lines().isEmpty();
        if (pages.count() == 1 && (workings || !backing.equals(Backing.NONE))) {
            // Page one can then go to accounts payable by itself.
            pages.newPage();
        }
        if (workings) {
            Workings.draw(pages, bill.lines(), prose);
        }
        if (!backing.demands().isEmpty()) {
            RatchetPeaks.draw(pages, backing.demands(), month);
        }
        if (!backing.curves().isEmpty()) {
            LoadCurves.draw(pages, backing.curves(), month);
        }
        if (!backing.balances().isEmpty()) {
            BalanceTables.draw(pages, backing.balances());
        }
        backing.tables().forEach(table -> table(pages, table, prose));
        if (!bill.notices().isEmpty()) {
            notices(pages, bill.notices(), prose);
        }
    }

    private static void table(Pages pages, Backing.Table content, Prose prose) {
        List<Column> columns = new ArrayList<>();
        content.headings()
                .forEach(heading -> columns.add(new Column(heading, columns.isEmpty() ? Kind.MAIN : Kind.FIGURES)));
        Table table = columns.size() > 7 ? new Table(pages, columns).compact() : new Table(pages, columns);
        for (int index = 0; index < content.rows().size(); index++) {
            List<String> cells =
                    content.rows().get(index).stream().map(prose::of).toList();
            boolean total = content.totals().contains(index);
            if (total || content.subtotals().contains(index)) {
                table.sumRow(cells, total);
            } else {
                table.row(cells, "");
            }
        }
        pages.heading(prose.of(content.title()), content.note().isEmpty() ? 50 : 80);
        if (!content.note().isEmpty()) {
            pages.paragraph(prose.of(content.note()), Style.NOTE);
        }
        table.draw();
    }

    private static void notices(Pages pages, List<Finding> notices, Prose prose) {
        pages.heading("Notices");
        Table table = new Table(pages, List.of(new Column("Contract", Kind.QUIET), new Column("Notice", Kind.MAIN)));
        notices.forEach(notice -> table.row(List.of(notice.contract(), prose.of(notice.reason())), ""));
        table.draw();
    }
}
