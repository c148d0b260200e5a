package org.tailrace.web.page;

import java.security.Principal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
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
import org.tailrace.delivery.DeliveryList;
import org.tailrace.inquiry.IssuedInvoice;
import org.tailrace.job.Settings;
import org.tailrace.model.Account;
import org.tailrace.model.Refusal;
import org.tailrace.policy.OfficeClock;
import org.tailrace.posting.JournalBatches;
import org.tailrace.receivables.AccountListings;
import org.tailrace.receivables.Books;
import org.tailrace.receivables.Dispute;
import org.tailrace.receivables.Disputing;
import org.tailrace.receivables.Standing;
import org.tailrace.report.listing.Listing;
import org.tailrace.store.Paged;
import org.tailrace.store.Store;

/** What is open, who has paid, what was sent and what was posted; and the form for a dispute. */
@Controller
public final class ReceivablePages {

    private static final int MOST_ROWS = 200;

    private final Store store;
    private final Settings settings;
    private final CurrentInputs inputs;

    ReceivablePages(Store store, Settings settings, CurrentInputs inputs) {
        this.store = store;
        this.settings = settings;
        this.inputs = inputs;
    }

    @GetMapping("/receivables")
    String receivables(
            @RequestParam(name = "as_of") @Nullable LocalDate asOf,
            @RequestParam(defaultValue = "") String customer,
            Model model) {
        LocalDate day = asOf == null ? inputs.today() : asOf;
        page(
                model,
                "Receivables",
                "What is open, with the late charges that have accrued, billed or not.",
                customer,
                List.of());
        model.addAttribute("day", day);
        return store.consistently(() -> {
            try {
                Books books = books();
                List<Standing> accounts = books.asOf(books.accounts(customer.strip(), ""), day);
                List<String> remarks = books.remarks(accounts, day);
                model.addAttribute(
                                "tables",
                                shown(
                                        AccountListings.ageing(accounts),
                                        AccountListings.disputes(accounts),
                                        AccountListings.openItems(accounts)))
                        .addAttribute("outcome", remarks.isEmpty() ? null : Outcome.of("warn", "Bear in mind", remarks))
                        .addAttribute(
                                "downloads",
                                customer.isBlank()
                                        ? List.of(new Link("Revenue of " + day.getYear(), "/reports/" + day.getYear()))
                                        : accounts.stream()
                                                .map(ReceivablePages::statementOf)
                                                .toList());
            } catch (Refusal unknown) {
                model.addAttribute("outcome", Outcome.refused(String.valueOf(unknown.getMessage())));
            }
            return "receivables";
        });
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

    @GetMapping("/payments")
    String payments(
            @RequestParam(defaultValue = "") String customer, @RequestParam(defaultValue = "1") int page, Model model) {
        Books books = books();
        return paged(
                model,
                "Payments",
                "Those that are not cancelled, the latest first.",
                customer,
                AccountListings.payments(books.payments(books.accounts(customer, ""))),
                page);
    }

    @GetMapping("/months/{month}/deliveries")
    String deliveries(@PathVariable YearMonth month, @RequestParam(defaultValue = "1") int page, Model model) {
        return paged(
                model,
                "Deliveries",
                "The last attempt to mail each document of " + PageFormats.INSTANCE.month(month) + ".",
                "",
                DeliveryList.of(store, month),
                page);
    }

    @GetMapping("/batches")
    String batches(@RequestParam(defaultValue = "1") int page, Model model) {
        return paged(
                model,
                "Journal",
                "What has gone to the accounting system. A batch's number leads to its file.",
                "",
                new JournalBatches(
                                store,
                                settings.accounts(),
                                settings.csvBom(),
                                OfficeClock.of(store, settings.clock()).today())
                        .list(),
                page);
    }

    @PostMapping("/invoices/{number}/dispute")
    String dispute(
            @PathVariable String number,
            @RequestParam(defaultValue = "") String amount,
            @RequestParam String reason,
            @RequestParam(defaultValue = "false") boolean settled,
            Principal user,
            RedirectAttributes next) {
        String invoice = IssuedInvoice.head(store, number).number();
        Disputing disputes = new Disputing(store);
        try {
            Dispute noted = settled
                    ? disputes.settle(invoice, reason, inputs.today(), user.getName())
                    : disputes.open(invoice, amount, reason, inputs.today(), user.getName());
            next.addFlashAttribute("outcome", Outcome.of("good", Disputing.inWords(noted), List.of()));
        } catch (Refusal refusal) {
            next.addFlashAttribute("outcome", Outcome.refused(String.valueOf(refusal.getMessage())))
                    .addFlashAttribute("typedAmount", amount)
                    .addFlashAttribute("typedReason", reason);
        }
        return "redirect:/invoices/" + invoice;
    }

    private Books books() {
        return new Books(store, inputs.inquiry().inputs());
    }

    private <T> String paged(Model model, String title, String lead, String customer, Listing<T> all, int page) {
        Paged<T> rows = Paged.of(all.items(), page);
        ZoneId clock = inputs.clock();
        page(
                model,
                title,
                lead,
                customer,
                shown(all.showing(rows.items())
                        .withTimes(time -> time.truncatedTo(ChronoUnit.MINUTES)
                                .atZone(clock)
                                .toOffsetDateTime()
                                .toString())));
        model.addAttribute("paged", rows);
        return "receivables";
    }

    private static void page(Model model, String title, String lead, String customer, List<Listing<?>> tables) {
        Map<String, String> of = Map.of("customer", customer);
        model.addAttribute("title", title)
                .addAttribute("lead", lead)
                .addAttribute("customer", customer)
                .addAttribute("tables", tables)
                .addAttribute(
                        "views",
                        Stream.of(
                                        Link.to("Receivables", "/receivables", of),
                                        Link.to("Payments", "/payments", of),
                                        new Link("Journal", "/batches"))
                                .filter(view -> !view.text().equals(title))
                                .toList());
    }

    private static List<Listing<?>> shown(Listing<?>... tables) {
        return Stream.of(tables)
                .filter(table -> !table.isEmpty())
                .<Listing<?>>map(table -> table.first(MOST_ROWS))
                .toList();
    }
}
