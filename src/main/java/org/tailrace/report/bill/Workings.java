package org.tailrace.report.bill;

import java.util.List;
import org.tailrace.model.Charge;
import org.tailrace.model.InvoiceLine;
import org.tailrace.report.pdf.Pages;
import org.tailrace.report.pdf.PrintFormats;
import org.tailrace.report.pdf.Table;
import org.tailrace.report.pdf.Table.Column;
import org.tailrace.report.pdf.Table.Kind;

/** Each line's arithmetic and its reason, as the rules recorded them. */
final class Workings {
    private Workings() {}

    static void draw(Pages pages, List<InvoiceLine> lines) {
        pages.heading("How each line was computed");
        Table table = new Table(
                pages,
                List.of(
                        new Column("Line", Kind.QUIET),
                        new Column("Charge", Kind.MAIN),
                        new Column("Computation", Kind.FIGURES)));
        for (int index = 0; index < lines.size(); index++) {
            InvoiceLine line = lines.get(index);
            Charge charge = line.charge();
            InvoiceLine.Correction correction = line.correction();
            String name = PrintFormats.dotted(
                    ChargeTable.describe(charge), correction == null ? "" : PrintFormats.month(line.serviceMonth()));
            table.row(
                    List.of(
                            Integer.toString(index + 1),
                            name,
                            PrintFormats.signs(charge.working().formula())),
                    correction == null ? charge.working().reason() : change(correction, charge));
        }
        table.draw();
    }

    /** The earlier computation is shown only if it is what was billed, which a void or an upgrade can upset. */
    private static String change(InvoiceLine.Correction correction, Charge difference) {
        Charge before = correction.before();
        Charge after = correction.after();
        if (before == null && after == null) {
            return difference.working().reason();
        }
        String billed = before != null && before.amount().compareTo(correction.billed()) == 0
                ? PrintFormats.signs(before.working().formula())
                : PrintFormats.dollars(correction.billed());
        String now = after == null
                ? "no charge."
                : PrintFormats.signs(after.working().formula()) + "\n"
                        + after.working().reason();
        return "Billed before: " + billed + "\nNow: " + now;
    }
}
