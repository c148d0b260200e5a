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

    static void draw(Pages pages, List<InvoiceLine> lines, Prose prose) {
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
            ChargeWords words = new ChargeWords(charge, prose);
            InvoiceLine.Correction correction = line.correction();
            String name = PrintFormats.dotted(
                    words.name(), correction == null ? "" : PrintFormats.month(line.serviceMonth()));
            table.row(
                    List.of(Integer.toString(index + 1), name, words.formula()),
                    correction == null ? words.reason() : change(correction, words, prose));
        }
        table.draw();
    }

    /** The earlier computation is shown only if it is what was billed, which a void or an upgrade can upset. */
    private static String change(InvoiceLine.Correction correction, ChargeWords difference, Prose prose) {
        Charge before = correction.before();
        Charge after = correction.after();
        if (before == null && after == null) {
            return correction.causeLoad() == null ? difference.reason() : "";
        }
        String billed = before != null && before.amount().compareTo(correction.billed()) == 0
                ? new ChargeWords(before, prose).formula()
                : PrintFormats.dollars(correction.billed());
        String now = after == null
                ? "no charge."
                : new ChargeWords(after, prose).formula() + "\n" + new ChargeWords(after, prose).reason();
        return "Billed before: " + billed + "\nNow: " + now;
    }
}
