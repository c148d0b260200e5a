package org.tailrace.web.page;

import java.time.YearMonth;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.tailrace.inquiry.IssuedInvoice;
import org.tailrace.model.Bill;
import org.tailrace.model.Invoice;
import org.tailrace.office.InvoiceAfterwards;
import org.tailrace.office.Office;
import org.tailrace.report.bill.LineGroup;
import org.tailrace.store.Listings;
import org.tailrace.web.request.Lists;

/** Search, an invoice, and the explanation of a line. */
@Controller
record InvoicePages(Office office) {

    @GetMapping("/invoices")
    String search(
            @RequestParam(defaultValue = "") String customer,
            @RequestParam @Nullable YearMonth month,
            Lists lists,
            Model model) {
        var search = new Listings.Search(lists.sought(), customer, month);
        model.addAttribute("search", search)
                .addAttribute("months", office.months().all())
                .addAttribute("invoices", lists.documents(search));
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
        model.addAttribute("invoice", bill.invoice())
                .addAttribute("listed", issued.listed())
                .addAttribute("notices", bill.notices())
                .addAttribute("afterwards", InvoiceAfterwards.of(office, issued))
                .addAttribute("replaces", bill.replaces())
                .addAttribute("approval", issued.approval().orElse(null))
                .addAttribute("replacement", issued.replacement().orElse(null))
                .addAttribute("lines", bill.lines())
                .addAttribute("groups", LineGroup.of(bill));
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
}
