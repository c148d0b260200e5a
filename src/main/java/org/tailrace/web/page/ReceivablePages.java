package org.tailrace.web.page;

import jakarta.servlet.http.HttpServletRequest;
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
import org.tailrace.model.Payment;
import org.tailrace.model.Refusal;
import org.tailrace.office.Office;
import org.tailrace.receivables.AccountListings;
import org.tailrace.receivables.Books;
import org.tailrace.receivables.Dispute;
import org.tailrace.receivables.Disputing;
import org.tailrace.receivables.PaymentListings;
import org.tailrace.receivables.Standing;
import org.tailrace.receivables.Standings;
import org.tailrace.report.listing.Column;
import org.tailrace.report.listing.Filter;
import org.tailrace.report.listing.Listing;
import org.tailrace.store.Users;
import org.tailrace.web.access.Access;
import org.tailrace.web.request.ListView;
import org.tailrace.web.request.Lists;

/** What is open, what has been paid, and the forms for a dispute. */
@Controller
record ReceivablePages(Office office) {
    @GetMapping("/receivables")
    String receivables(
            @RequestParam(name = "as_of") @Nullable LocalDate asOf,
            @RequestParam(defaultValue = "") String customer,
            Lists lists,
            Model model) {
        LocalDate day = asOf == null ? office.today() : asOf;
        model.addAttribute("day", day);
        try {
            Books books = office.books();
            Standings accounts = books.standing(new Filter(customer.strip(), "", day));
            Listing<?> items = AccountListings.openItems(accounts);
            model.addAttribute(
                            "remarks",
                            Stream.concat(
                                            Standings.cures(accounts.unknown()).stream(),
                                            books.remarks(accounts).stream())
                                    .toList())
                    .addAttribute(
                            "downloads",
                            customer.isEmpty()
                                    ? List.of(new Link("Revenue of " + day.getYear(), "/reports/" + day.getYear()))
                                    : accounts.known().stream()
                                            .map(ReceivablePages::statementOf)
                                            .toList());
            return show(
                    "Receivables",
                    "What is open, with the late charges that have accrued, billed or not.",
                    customer,
                    Stream.of(
                                    AccountListings.ageing(accounts),
                                    AccountListings.disputes(accounts).withTotal(),
                                    accounts.unknown().isEmpty() ? items.withTotal() : items)
                            .<ListView<?>>map(lists::of)
                            .toList(),
                    model);
        } catch (Refusal unknown) {
            model.addAttribute("outcome", Outcome.refused(String.valueOf(unknown.getMessage())));
            return show("Receivables", "", "", List.of(), model);
        }
    }

    /** Each kind stands by itself, since their sum would mean nothing. */
    @GetMapping("/payments")
    String payments(
            @RequestParam(defaultValue = "") String customer,
            @RequestParam(defaultValue = "") String provider,
            @RequestParam(name = "as_of") @Nullable LocalDate asOf,
            Lists lists,
            Model model) {
        Listing<Payment> all = PaymentListings.payments(office.books().payments(new Filter(customer, provider, asOf)));
        Listing<Payment> linked = !Access.is(Users.Role.OPERATOR)
                ? all
                : all.text("", each -> Link.toForm("Change", "payments", Map.of("payment", each.id())))
                        .text(
                                "",
                                each -> Link.toForm(
                                        "Cancel", "payments", Map.of("payment", each.id(), "cancelled", "yes")));
        return show(
                "Payments",
                "With refunds and write-offs, the latest first.",
                customer,
                Stream.of(Payment.Kind.values())
                        .<ListView<?>>map(kind -> lists.of(linked.where(each -> each.kind() == kind)
                                .titled(Column.heading(kind.id()) + "s")
                                .withTotal()))
                        .toList(),
                model);
    }

    @GetMapping("/payments/cancelled")
    String cancelled(
            @RequestParam(defaultValue = "") String customer,
            @RequestParam(defaultValue = "") String provider,
            @RequestParam(name = "as_of") @Nullable LocalDate asOf,
            Lists lists,
            Model model) {
        return show(
                "Cancelled",
                "Payments that were cancelled or returned, and receipts that are no customer's.",
                customer,
                List.of(lists.of(
                        PaymentListings.cancelled(office.books().cancelled(new Filter(customer, provider, asOf)))
                                .withTotal())),
                model);
    }

    private static String show(String title, String lead, String customer, List<ListView<?>> tables, Model model) {
        model.addAttribute("title", title)
                .addAttribute("lead", lead)
                .addAttribute("customer", customer)
                .addAttribute(
                        "tables",
                        tables.stream().filter(table -> table.count() > 0).toList());
        return "receivables";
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
            HttpServletRequest request,
            RedirectAttributes next) {
        String invoice = office.documents().head(number).number();
        Disputing disputes = office.books().disputes();
        try {
            Dispute noted = settled
                    ? disputes.settle(invoice, reason, office.today(), user.getName())
                    : disputes.open(invoice, amount, reason, office.today(), user.getName());
            return Outcome.done(Disputing.inWords(noted), List.of()).on("/invoices/" + invoice, next);
        } catch (Refusal refusal) {
            next.addFlashAttribute("typed", FormReturn.typed(request));
            return Outcome.failed(refusal).on("/invoices/" + invoice, next);
        }
    }
}
