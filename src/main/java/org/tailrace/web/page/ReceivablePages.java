package org.tailrace.web.page;

import java.security.Principal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.tailrace.model.Account;
import org.tailrace.model.Refusal;
import org.tailrace.office.Office;
import org.tailrace.receivables.AccountListings;
import org.tailrace.receivables.Books;
import org.tailrace.receivables.Dispute;
import org.tailrace.receivables.Disputing;
import org.tailrace.receivables.Standing;
import org.tailrace.receivables.Standings;
import org.tailrace.report.listing.Filter;
import org.tailrace.report.listing.Listing;

/** What is open, and the form for a dispute. */
@Controller
record ReceivablePages(Office office) {

    @GetMapping("/receivables")
    String receivables(
            @RequestParam(name = "as_of") @Nullable LocalDate asOf,
            @RequestParam(defaultValue = "") String customer,
            Model model) {
        LocalDate day = asOf == null ? office.today() : asOf;
        model.addAttribute("day", day);
        return ListingPages.show(
                model,
                "Receivables",
                "What is open, with the late charges that have accrued, billed or not.",
                customer,
                tables(customer.strip(), day, model));
    }

    private List<Listing<?>> tables(String customer, LocalDate day, Model model) {
        try {
            Books books = office.books();
            Standings accounts = books.standing(new Filter(customer, "", day));
            List<String> remarks = Stream.concat(
                            Standings.cures(accounts.unknown()).stream(), books.remarks(accounts).stream())
                    .toList();
            model.addAttribute("outcome", remarks.isEmpty() ? null : Outcome.of("warn", "Bear in mind", remarks))
                    .addAttribute(
                            "downloads",
                            customer.isEmpty()
                                    ? List.of(new Link("Revenue of " + day.getYear(), "/reports/" + day.getYear()))
                                    : accounts.known().stream()
                                            .map(ReceivablePages::statementOf)
                                            .toList());
            return List.of(
                    AccountListings.ageing(accounts),
                    AccountListings.disputes(accounts),
                    AccountListings.openItems(accounts));
        } catch (Refusal unknown) {
            model.addAttribute("outcome", Outcome.refused(String.valueOf(unknown.getMessage())));
            return List.of();
        }
    }

    private static Link statementOf(Standing standing) {
        Account account = standing.book().account();
        return Link.to(
                "Statement of " + PageFormats.INSTANCE.provider(account.biller().id()),
                "/statement",
                Map.of(
                        "customer",
                        account.customer(),
                        "provider",
                        account.biller().id(),
                        "as_of",
                        standing.asOf().toString()));
    }

    @PostMapping("/invoices/{number}/dispute")
    String dispute(
            @PathVariable String number,
            @RequestParam(defaultValue = "") String amount,
            @RequestParam String reason,
            @RequestParam(defaultValue = "false") boolean settled,
            Principal user,
            RedirectAttributes next) {
        String invoice = office.documents().head(number).number();
        Disputing disputes = office.books().disputes();
        try {
            Dispute noted = settled
                    ? disputes.settle(invoice, reason, office.today(), user.getName())
                    : disputes.open(invoice, amount, reason, office.today(), user.getName());
            next.addFlashAttribute("outcome", Outcome.of("good", Disputing.inWords(noted), List.of()));
        } catch (Refusal refusal) {
            next.addFlashAttribute("outcome", Outcome.refused(String.valueOf(refusal.getMessage())))
                    .addFlashAttribute("typedAmount", amount)
                    .addFlashAttribute("typedReason", reason);
        }
        return "redirect:/invoices/" + invoice;
    }
}
