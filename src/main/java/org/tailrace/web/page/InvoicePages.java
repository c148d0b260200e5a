package org.tailrace.web.page;

import static java.util.stream.Collectors.groupingBy;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.tailrace.inquiry.IssuedInvoice;
import org.tailrace.model.Bill;
import org.tailrace.model.Invoice;
import org.tailrace.model.InvoiceLine;
import org.tailrace.office.InvoiceAfterwards;
import org.tailrace.office.Office;
import org.tailrace.store.Listings;

/** Search, an invoice, and the explanation of a line. */
@Controller
record InvoicePages(Office office) {

    /** Lines that stand together on the bill: one contract's under one schedule, or one earlier month's true-ups. */
    record Group(String title, List<Numbered> lines) {
        public BigDecimal subtotal() {
            return InvoiceLine.total(lines.stream().map(Numbered::line).toList());
        }
    }

    record Numbered(int number, InvoiceLine line) {}

    @GetMapping("/invoices")
    String search(
            @RequestParam(defaultValue = "") String q,
            @RequestParam(defaultValue = "") String customer,
            @RequestParam @Nullable YearMonth month,
            @RequestParam(defaultValue = "1") int page,
            Model model) {
        var search = new Listings.Search(q, customer, month);
        model.addAttribute("search", search)
                .addAttribute("months", office.months().all())
                .addAttribute("count", office.documents().count(search))
                .addAttribute("invoices", office.documents().search(search, page));
        return "invoices";
    }

    @GetMapping("/invoices/{number}")
    String invoice(@PathVariable String number, Model model) {
        Optional<Invoice> opening = office.books().openingItem(number);
        if (opening.isPresent()) {
            return "redirect:"
                    + Link.to(
                                    "",
                                    "/receivables",
                                    Map.of("customer", opening.get().customer().id()))
                            .href();
        }
        IssuedInvoice issued = office.documents().at(number);
        Bill bill = issued.bill();
        Map<String, List<Numbered>> groups = IntStream.rangeClosed(
                        1, bill.lines().size())
                .mapToObj(line -> new Numbered(line, issued.line(line)))
                .collect(groupingBy(
                        each -> groupOf(bill.invoice(), each.line()), LinkedHashMap::new, Collectors.toList()));
        model.addAttribute("invoice", bill.invoice())
                .addAttribute("listed", issued.listed())
                .addAttribute("notices", bill.notices())
                .addAttribute("afterwards", InvoiceAfterwards.of(office, issued))
                .addAttribute("replaces", bill.replaces())
                .addAttribute("approval", issued.approval().orElse(null))
                .addAttribute(
                        "groups",
                        groups.entrySet().stream()
                                .map(group -> new Group(group.getKey(), group.getValue()))
                                .toList());
        return "invoice";
    }

    @GetMapping("/invoices/{number}/lines/{line}")
    String line(@PathVariable String number, @PathVariable int line, Model model) {
        IssuedInvoice issued = office.documents().at(number);
        model.addAttribute("invoice", issued.bill().invoice())
                .addAttribute("listed", issued.listed())
                .addAttribute("number", line)
                .addAttribute("last", issued.bill().lines().size())
                .addAttribute("billed", issued.line(line))
                .addAttribute(
                        "hours", issued.hours().apply(line).map(HoursView::of).orElse(null));
        return "line";
    }

    private static String groupOf(Invoice invoice, InvoiceLine line) {
        if (invoice.type() == Invoice.Type.LATE_CHARGE) {
            return "Under " + line.charge().schedule();
        }
        boolean trueUp = line.serviceMonth().isBefore(invoice.billMonth()) || invoice.type() == Invoice.Type.ADJUSTMENT;
        return trueUp
                ? "True-up of " + PageFormats.INSTANCE.month(line.serviceMonth())
                : "Contract " + line.charge().contract() + " · Schedule "
                        + line.charge().schedule();
    }
}
