package org.tailrace.report;

import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Bill;
import org.tailrace.model.Charge;
import org.tailrace.model.Decimals;
import org.tailrace.model.Invoice;
import org.tailrace.model.InvoiceLine;
import org.tailrace.tariff.Particulars;

/** An invoice's lines in words: each one's formula, its reason, and its figures with their sources. */
public final class Explanation {
    private final PrintWriter out;

    public Explanation(PrintWriter out) {
        this.out = out;
    }

    /** Lines count from 1. */
    public void print(Bill bill, List<Integer> lines, Optional<Invoice> creditNote) {
        print(bill, lines, creditNote, Optional.empty());
    }

    /** {@code approval} says who approved it, and when. */
    public void print(Bill bill, List<Integer> lines, Optional<Invoice> creditNote, Optional<String> approval) {
        Invoice invoice = bill.invoice();
        say(
                "",
                invoice.number() + "  " + invoice.customer().name() + " ("
                        + invoice.customer().id() + ")");
        say(
                "",
                invoice.type().id() + " for " + invoice.billMonth() + ", issued " + invoice.issued()
                        + " on the inputs of load " + invoice.load() + ": " + Decimals.dollars(invoice.total()));
        approval.ifPresent(by -> say("", "Approved by " + by + "."));
        if (!invoice.reverses().isEmpty()) {
            say("", "It reverses " + invoice.reverses() + ": " + invoice.reason());
        }
        if (!bill.replaces().isEmpty()) {
            say("", "It replaces " + bill.replaces() + ", which is void.");
        }
        creditNote.ifPresent(credit ->
                say("", "VOID: reversed by " + credit.number() + " on " + credit.issued() + ": " + credit.reason()));
        bill.notices().stream()
                .filter(notice -> notice.code().startsWith("estimated"))
                .forEach(notice -> say("", "ESTIMATED: " + notice.reason()));
        lines.forEach(number -> print(number, bill.lines().get(number - 1)));
    }

    private void print(int number, InvoiceLine line) {
        Charge charge = line.charge();
        out.println();
        say(
                "",
                "Line " + number + "  " + charge.type().title() + (charge.item().isEmpty() ? "" : ", " + charge.item())
                        + "  " + Decimals.dollars(charge.amount()));
        say(
                "  ",
                charge.type().name() + (charge.contract().isEmpty() ? "" : " of contract " + charge.contract())
                        + " for " + line.serviceMonth() + ", under " + charge.citation());
        working("  ", charge);

        InvoiceLine.Correction correction = line.correction();
        if (correction != null && (correction.before() != null || correction.after() != null)) {
            side(
                    "Before" + (correction.invoice().isEmpty() ? "" : " (" + correction.invoice() + ")"),
                    correction.before());
            side("After", correction.after());
        }
    }

    private void side(String heading, @Nullable Charge charge) {
        say("  ", heading + (charge == null ? ": no such charge" : ":"));
        if (charge != null) {
            working("    ", charge);
        }
    }

    private void working(String indent, Charge charge) {
        Charge.Working working = charge.working();
        say(indent, working.formula());
        Particulars.afterReason(charge).stream().flatMap(String::lines).forEach(text -> say(indent, text));
        TextTable figures = new TextTable("", "", "");
        working.figures().forEach(figure -> figures.row(figure.name(), figure.value(), figure.source()));
        figures.print(out, indent + "  ");
    }

    private void say(String indent, String text) {
        out.println(indent + TextTable.printable(text));
    }
}
