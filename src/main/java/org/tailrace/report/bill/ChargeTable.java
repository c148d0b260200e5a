package org.tailrace.report.bill;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tailrace.model.Bill;
import org.tailrace.model.Charge;
import org.tailrace.model.Invoice;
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
        Map<String, List<Integer>> groups = new LinkedHashMap<>();
        for (int index = 0; index < bill.lines().size(); index++) {
            groups.computeIfAbsent(groupOf(bill.lines().get(index)), unused -> new ArrayList<>())
                    .add(index);
        }
        pages.heading(
                switch (bill.invoice().type()) {
                    case REGULAR ->
                        "Charges for " + PrintFormats.month(bill.invoice().billMonth());
                    case ADJUSTMENT -> "Corrections";
                    case CREDIT_NOTE -> "Charges reversed";
                    case LATE_CHARGE -> "Accrued and not yet billed";
                });
        groups.forEach((title, indexes) -> {
            List<InvoiceLine> lines = indexes.stream().map(bill.lines()::get).toList();
            table.group(title, causes(lines), !reverses() && lines.get(0).correction() != null);
            indexes.forEach(this::line);
            if (groups.size() > 1) {
                table.subtotal("Subtotal", PrintFormats.money(InvoiceLine.total(lines)));
            }
        });
        if (groups.isEmpty()) {
            table.row(List.of("", "No charges"), "");
        }
        table.total(
                PaymentStatus.of(bill.invoice()).total,
                PrintFormats.dollars(bill.invoice().total()));
        table.draw();
    }

    private String groupOf(InvoiceLine line) {
        Charge charge = line.charge();
        if (charge.contract().isEmpty()) {
            return "Under " + charge.schedule();
        }
        String contract = PrintFormats.dotted(
                "Contract " + charge.contract(), charge.schedule().isEmpty() ? "" : "Schedule " + charge.schedule());
        if (line.correction() == null) {
            return contract;
        }
        return PrintFormats.dotted(
                (reverses() ? "" : "Correction of ") + PrintFormats.month(line.serviceMonth()), contract);
    }

    private String causes(List<InvoiceLine> lines) {
        if (reverses() || lines.get(0).correction() == null) {
            return "";
        }
        return lines.stream()
                .map(line -> cause(requireNonNull(line.correction())))
                .distinct()
                .collect(joining("\n"));
    }

    private static String cause(InvoiceLine.Correction correction) {
        String corrects =
                correction.invoice().isEmpty() ? "Not billed before." : "Corrects " + correction.invoice() + ".";
        return correction.reason().isEmpty() ? corrects : corrects + " Cause: " + correction.reason();
    }

    private boolean reverses() {
        return bill.invoice().type() == Invoice.Type.CREDIT_NOTE;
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
