package org.tailrace.web.page;

import jakarta.servlet.http.HttpServletRequest;
import java.time.YearMonth;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.tailrace.answers.Forecast;
import org.tailrace.answers.Why;
import org.tailrace.inquiry.IssuedInvoice;
import org.tailrace.model.Bill;
import org.tailrace.model.Invoice;
import org.tailrace.model.Refusal;
import org.tailrace.office.Office;
import org.tailrace.web.request.Lists;

/** Why a bill changed, where a month is heading, and what a rate has been. */
@Controller
record AnswerPages(Office office) {

    /** A bill that has no earlier one still has this page, to choose another month on. */
    @GetMapping({"/invoices/{number}/why", "/drafts/{number}/why"})
    String why(
            @PathVariable String number,
            @RequestParam @Nullable YearMonth against,
            HttpServletRequest request,
            Lists lists,
            Model model) {
        boolean waits = request.getRequestURI().startsWith("/drafts/");
        IssuedInvoice issued = waits ? null : office.documents().at(number);
        Bill bill =
                issued == null ? office.approvals().billOf(office.approvals().get(number)) : issued.bill();
        Invoice invoice = bill.invoice();
        model.addAttribute("invoice", invoice)
                .addAttribute("listed", issued == null ? null : issued.listed())
                .addAttribute("waits", waits)
                .addAttribute("against", against == null ? invoice.billMonth().minusMonths(1) : against);
        try {
            Why why = office.answers().why(bill, against);
            model.addAttribute("why", why)
                    .addAttribute(
                            "bridge",
                            invoice.type() == Invoice.Type.ADJUSTMENT
                                    ? Bars.of(why, "As billed", "As corrected")
                                    : Bars.of(
                                            why,
                                            why.against(),
                                            (waits ? "The draft" : invoice.number()) + " of " + invoice.billMonth()))
                    .addAttribute("parts", lists.unsearched(why.listing().withoutNotes()));
        } catch (Refusal nothingToCompare) {
            model.addAttribute(
                    "outcome", Outcome.of("plain", String.valueOf(nothingToCompare.getMessage()), List.of()));
        }
        return "why";
    }

    @GetMapping("/forecast")
    String forecast(@RequestParam @Nullable YearMonth month, Lists lists, Model model) {
        YearMonth shown = month == null ? YearMonth.from(office.today()) : month;
        List<Forecast.Row> rows = office.answers().forecast(shown);
        model.addAttribute("month", shown)
                .addAttribute("method", Forecast.METHOD)
                .addAttribute("rows", lists.of(Forecast.listing(rows)))
                .addAttribute(
                        "unknown",
                        rows.stream().filter(row -> row.projected().held()).count());
        return "forecast";
    }

    @GetMapping("/rates")
    String rates(@RequestParam(defaultValue = "") String name, Lists lists, Model model) {
        model.addAttribute("month", YearMonth.from(office.today()))
                .addAttribute("values", lists.of(office.answers().rateHistory(name)));
        return "rates";
    }

    @GetMapping("/rates/report")
    String report(@RequestParam YearMonth month, Model model) {
        model.addAttribute("month", month)
                .addAttribute(
                        "report", office.inquiry().rates(month).text().lines().toList());
        return "rate-report";
    }
}
