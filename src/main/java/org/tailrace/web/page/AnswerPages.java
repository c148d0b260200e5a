package org.tailrace.web.page;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import java.io.IOException;
import java.security.Principal;
import java.time.YearMonth;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.multipart.MultipartFile;
import org.tailrace.answers.Forecast;
import org.tailrace.answers.Impact;
import org.tailrace.answers.Why;
import org.tailrace.inquiry.IssuedInvoice;
import org.tailrace.model.Bill;
import org.tailrace.model.Decimals;
import org.tailrace.model.Invoice;
import org.tailrace.model.MonthRange;
import org.tailrace.model.Refusal;
import org.tailrace.model.Typed;
import org.tailrace.office.Office;
import org.tailrace.report.listing.Column;
import org.tailrace.report.listing.Listing;
import org.tailrace.web.request.Lists;
import org.tailrace.web.request.ScratchFolder;
import org.tailrace.web.request.Upload;

/** Why a bill changed, where a month is heading, what a rate has been, and what a proposal would cost. */
@Controller
record AnswerPages(Office office, ScratchFolder scratch) {
    private static final String IMPACT = "impact";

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
                            Bars.of(
                                    why,
                                    Column.heading(why.against().substring(0, 1))
                                            + why.against().substring(1),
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

    /** The session keeps the latest answer, so that it can be paged and downloaded. */
    @GetMapping("/operate/impact")
    String impact(HttpSession session, Lists lists, Model model) {
        YearMonth last = office.months().all().stream()
                .findFirst()
                .orElseGet(() -> YearMonth.from(office.today()).minusMonths(1));
        model.addAttribute("months", new MonthRange(last.minusMonths(11), last));
        if (session.getAttribute(IMPACT) instanceof Impact impact) {
            model.addAttribute("impact", impact)
                    .addAttribute("months", impact.months())
                    .addAttribute("bars", Bars.of(impact, new OfficeWords(office)::name))
                    .addAttribute(
                            "more",
                            impact.accounts().stream()
                                    .filter(row -> row.change().signum() > 0)
                                    .count())
                    .addAttribute(
                            "less",
                            impact.accounts().stream()
                                    .filter(row -> row.change().signum() < 0)
                                    .count())
                    .addAttribute("change", Decimals.sum(impact.rows(), Impact.Row::change))
                    .addAttribute(
                            "tables",
                            List.of(
                                    lists.of(impact.listing(false)),
                                    lists.of(impact.listing(true)),
                                    lists.of(Listing.of("Left out", impact.leftOut())
                                            .text("reason", reason -> reason))));
        }
        return "impact";
    }

    @PostMapping("/operate/impact")
    String propose(
            @RequestParam YearMonth from,
            @RequestParam YearMonth to,
            @RequestParam List<MultipartFile> files,
            Principal user,
            HttpSession session)
            throws IOException {
        session.removeAttribute(IMPACT);
        session.setAttribute(
                IMPACT, Upload.impactOf(files, Typed.months(from, to), office.as(user.getName()), scratch));
        return "redirect:/operate/impact";
    }
}
