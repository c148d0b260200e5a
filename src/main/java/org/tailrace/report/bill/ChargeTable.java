package org.tailrace.report.bill;

import java.util.List;
import org.tailrace.model.Bill;
import org.tailrace.model.Charge;
import org.tailrace.model.InvoiceLine;
import org.tailrace.report.pdf.Pages;
import org.tailrace.report.pdf.PrintFormats;
import org.tailrace.report.pdf.Table;
import org.tailrace.report.pdf.Table.Column;
import org.tailrace.report.pdf.Table.Kind;

/** The lines and their total: the month's by contract and schedule, then corrections by service month. */
final class ChargeTable {

    private final Pages pages;
    private final Bill bill;
    private final Prose prose;
    private final Table table;

    ChargeTable(Pages pages, Bill bill) {
        this.pages = pages;
        this.bill = bill;
        this.prose = Prose.on(bill);
        this.table = new Table(pages, columns(bill, prose));
    }

    /** A bill of amounts alone, such as a statement, has no headings over nothing. */
    private static List<Column> columns(Bill bill, Prose prose) {
        boolean priced = bill.lines().stream()
                .anyMatch(line ->
                        !new ChargeWords(line.charge(), prose).quantity().isEmpty());
        return List.of(
                new Column("Line", Kind.QUIET),
                new Column("Charge", Kind.MAIN),
                new Column("Section", Kind.QUIET),
                new Column(priced ? "Quantity" : "", Kind.DECIMALS),
                new Column(priced ? "Unit" : "", Kind.QUIET),
                new Column(priced ? "Rate, $" : "", Kind.DECIMALS),
                new Column("Amount, $", Kind.FIGURES));
    }

    void draw() {
        List<LineGroup> groups = LineGroup.of(bill);
        pages.heading(
                switch (bill.invoice().type()) {
                    case REGULAR ->
                        "Charges for " + PrintFormats.month(bill.invoice().billMonth());
                    case ADJUSTMENT -> "Corrections";
                    case CREDIT_NOTE -> "Charges reversed";
                    case LATE_CHARGE -> "Accrued and not yet billed";
                });
        for (LineGroup group : groups) {
            table.group(group.title(), group.causes(), !group.causes().isEmpty());
            group.numbers().forEach(number -> line(number - 1));
            if (groups.size() > 1) {
                table.subtotal("Subtotal", PrintFormats.money(group.subtotal()));
            }
        }
        if (groups.isEmpty()) {
            table.row(List.of("", "No charges"), "");
        }
        table.total(
                PaymentStatus.of(bill.invoice()).total,
                PrintFormats.dollars(bill.invoice().total()));
        table.draw();
    }

    private void line(int index) {
        InvoiceLine line = bill.lines().get(index);
        Charge charge = line.charge();
        ChargeWords words = new ChargeWords(charge, prose);
        table.row(
                List.of(
                        Integer.toString(index + 1),
                        words.name(),
                        charge.type().section(),
                        words.quantity(),
                        words.unit(),
                        charge.rate() == null ? "" : PrintFormats.money(charge.rate()),
                        PrintFormats.money(charge.amount())),
                line.correction() == null ? words.particulars() : particulars(line.correction()));
    }

    /** A difference has none of its own, so they are those of the whole charge. */
    private String particulars(InvoiceLine.Correction correction) {
        Charge whole = correction.after() != null ? correction.after() : correction.before();
        String particulars = whole == null ? "" : new ChargeWords(whole, prose).particulars();
        return particulars.isEmpty()
                ? ""
                : (correction.after() != null ? "The whole charge as it now stands:" : "The charge as it was billed:")
                        + "\n" + particulars;
    }
}
