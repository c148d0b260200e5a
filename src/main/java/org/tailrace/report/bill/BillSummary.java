package org.tailrace.report.bill;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Bill;
import org.tailrace.model.Customer;
import org.tailrace.model.Invoice;
import org.tailrace.model.InvoiceLine;
import org.tailrace.report.pdf.Attachment;
import org.tailrace.report.pdf.Page;
import org.tailrace.report.pdf.Pages;
import org.tailrace.report.pdf.PrintFormats;
import org.tailrace.report.pdf.Style;

/** The top of page one: whom the bill is for, its dates, what it comes to, and what to do about it. */
final class BillSummary {
    private static final float PANEL = 156;
    private static final float FACTS = 132;
    private static final float GUTTER = 16;

    private final Pages pages;
    private final Bill bill;
    private final Invoice invoice;
    private final PaymentStatus status;
    private final List<Attachment> attachments;
    private final @Nullable BroughtForward before;

    BillSummary(Pages pages, Bill bill, List<Attachment> attachments, @Nullable BroughtForward before) {
        this.before = before;
        this.pages = pages;
        this.bill = bill;
        this.invoice = bill.invoice();
        this.status = PaymentStatus.of(invoice);
        this.attachments = attachments;
    }

    void draw() {
        float top = pages.y();
        pages.moveTo(Math.max(addressee(top), Math.max(facts(top), amount(top))) + 12);
        if (invoice.draft()) {
            callout("Draft", wording("draft"));
        }
        if (!invoice.reverses().isEmpty()) {
            callout("Cancels " + invoice.reverses() + " in full", "Reason: " + invoice.reason());
        }
        if (!bill.replaces().isEmpty()) {
            callout(
                    "Replaces " + bill.replaces(),
                    bill.replaces() + " is void, and a "
                            + (status == PaymentStatus.STATEMENT ? "statement reversal" : "credit note")
                            + " has cancelled it in full. This one takes its place.");
        }
        if (bill.notices().stream().anyMatch(notice -> notice.code().startsWith("estimated"))) {
            callout("Estimated readings", wording("estimated"));
        }
        if (before != null) {
            instruction("Balance", balance(before));
        }
        if (status == PaymentStatus.DUE && !invoice.draft()) {
            instruction("How to pay", wording("remittance"));
            instruction("Terms", invoice.due() == null ? "" : wording("terms"));
        } else if (status != PaymentStatus.DUE) {
            instruction("Payment", wording(status.instead));
        }
        instruction("Questions", wording("questions"));
        if (!attachments.isEmpty()) {
            instruction(
                    "Attached",
                    attachments.stream()
                                    .map(file -> file.name() + " has " + file.description() + ".\n")
                                    .collect(joining())
                            + (attachments.size() == 1 ? "It is" : "They are")
                            + " inside this PDF: open your PDF reader’s attachments.");
        }
    }

    private String balance(BroughtForward account) {
        BigDecimal open = account.balance();
        String day = PrintFormats.date(account.asOf());
        String late = account.lateCharges().signum() == 0
                ? ""
                : ", with " + PrintFormats.dollars(account.lateCharges()) + " of late charges";
        if (status == PaymentStatus.LATE_CHARGES) {
            return "On " + day + " your account had " + PrintFormats.dollars(open.abs())
                    + (open.signum() < 0 ? " of credit." : " open" + late + ".");
        }
        return "Brought forward on " + day + ": "
                + (open.signum() < 0
                        ? PrintFormats.dollars(open.negate()) + " of credit"
                        : PrintFormats.dollars(open) + late)
                + ". That is apart from the total above."
                + (open.signum() == 0
                        ? ""
                        : " The two together come to " + PrintFormats.dollars(open.add(invoice.total())) + ".");
    }

    private float addressee(float top) {
        Page page = pages.page();
        Customer customer = invoice.customer();
        float width = pages.width() - PANEL - FACTS - 2 * GUTTER;
        String label = status == PaymentStatus.STATEMENT
                ? "Prepared for"
                : status == PaymentStatus.CREDIT ? "Credit to" : "Bill to";
        float y = page.block(label, Style.LABEL, pages.left, top, width);
        y = page.block(customer.name(), Style.STRONG.sized(10.5f), pages.left, y + 2, width);
        y = page.block(customer.address(), Style.BODY, pages.left, y + 1, width);
        return page.block(customer.email(), Style.BODY.colored(Style.GRAY), pages.left, y, width);
    }

    private float facts(float top) {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Bill month", PrintFormats.month(invoice.billMonth()));
        facts.put(invoice.draft() ? "Dated" : "Issued", PrintFormats.date(invoice.issued()));
        facts.put("Customer", invoice.customer().id());
        facts.put("Account", invoice.customer().account());
        float left = pages.right - PANEL - GUTTER - FACTS;
        float y = top - 1;
        for (var fact : facts.entrySet()) {
            if (!fact.getValue().isEmpty()) {
                pages.page().text(fact.getKey(), Style.LABEL, left, y + 1);
                y = pages.page().block(fact.getValue(), Style.BODY, left + 50, y, FACTS - 50) + 3;
            }
        }
        return y;
    }

    private float amount(float top) {
        Page page = pages.page();
        float left = pages.right - PANEL + 12;
        float right = pages.right - 12;
        String total = PrintFormats.dollars(
                status == PaymentStatus.CREDIT ? invoice.total().abs() : invoice.total());
        Style large = Style.STRONG.sized(20).colored(pages.stationery.accent);
        large = large.sized(large.size() * Math.min(1, (right - left) / pages.fonts.width(total, large)));
        page.text(status.headline, Style.LABEL, left, top + 5);
        page.text(total, large, left, top + 15);
        boolean dated = status == PaymentStatus.DUE && invoice.due() != null;
        String when = dated
                ? "Due " + PrintFormats.date(requireNonNull(invoice.due()))
                : status == PaymentStatus.DUE
                        ? ""
                        : status == PaymentStatus.LATE_CHARGES ? "See the balance below" : "No payment is due";
        float y = page.block(when, dated ? Style.STRONG : Style.BODY, left, top + 42, right - left);
        List<InvoiceLine> corrections =
                bill.lines().stream().filter(line -> line.correction() != null).toList();
        if (!corrections.isEmpty() && corrections.size() < bill.lines().size()) {
            BigDecimal corrected = InvoiceLine.total(corrections);
            page.text("This month", Style.NOTE, left, y + 5);
            page.right(PrintFormats.dollars(invoice.total().subtract(corrected)), Style.NOTE, right, y + 5);
            page.text("Corrections", Style.NOTE, left, y + 15);
            page.right(PrintFormats.dollars(corrected), Style.NOTE, right, y + 15);
            y += 25;
        }
        page.box(pages.right - PANEL, top - 4, PANEL, y + 13 - top, pages.stationery.tint(0.07f));
        return y + 9;
    }

    private void callout(String title, String text) {
        float indent = 10;
        List<String> lines = new ArrayList<>(pages.fonts.wrap(text, Style.BODY, pages.width() - 2 * indent));
        lines.add(0, title);
        for (int index = 0; index < lines.size(); index++) {
            float above = index == 0 ? 5 : 0;
            float depth = above + Style.BODY.leading() + (index == lines.size() - 1 ? 5 : 0);
            pages.keep(depth);
            pages.page().box(pages.left, pages.y(), pages.width(), depth + 0.5f, 0xFDF5E8);
            pages.page().box(pages.left, pages.y(), 2, depth + 0.5f, Style.AMBER);
            Style style = index == 0 ? Style.STRONG.colored(Style.AMBER) : Style.BODY;
            pages.page().text(lines.get(index), style, pages.left + indent, pages.y() + above);
            pages.down(depth);
        }
        pages.down(9);
    }

    private void instruction(String label, String text) {
        if (!text.isEmpty()) {
            pages.keep(Style.BODY.leading());
            pages.page().text(label, Style.LABEL, pages.left, pages.y() + 1);
            pages.paragraph(text, Style.BODY, 56);
        }
    }

    private String wording(String key) {
        return pages.stationery.wording(key, invoice);
    }
}
