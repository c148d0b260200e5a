package org.tailrace.cli.finance;

import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.cli.terminal.Exit;
import org.tailrace.cli.terminal.ListingOptions;
import org.tailrace.cli.terminal.Subcommand;
import org.tailrace.model.Refusal;
import org.tailrace.office.Office;
import org.tailrace.receivables.AccountListings;
import org.tailrace.receivables.Books;
import org.tailrace.receivables.PaymentListings;
import org.tailrace.receivables.Standings;
import org.tailrace.report.listing.Filter;
import org.tailrace.report.listing.Listing;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "receivables",
        description = "Show what is open, how late it is, and what has accrued on it.",
        footer = {
            "%nIf an account lacks an interest rate, it shows the others and exits with 2.",
            "%nExamples:",
            "  tailrace receivables --unmatched",
            "  tailrace receivables",
            "  tailrace receivables --as-of 2021-06-30 --ageing --csv"
        })
public final class ReceivablesCommand extends Subcommand implements Callable<Integer> {
    @Option(names = "--as-of", paramLabel = "DATE", description = "The day, at its end. Default: today.")
    private @Nullable LocalDate asOf;

    @Option(names = "--customer", paramLabel = "ID", description = "Only this customer's.")
    private String customer = "";

    @Option(names = "--provider", paramLabel = "ID", description = "Only this provider's.")
    private String provider = "";

    @Option(names = "--ageing", description = "Only the sums by age, for each account.")
    private boolean ageing;

    @Option(names = "--payments", description = "The payments, refunds and write-offs instead.")
    private boolean payments;

    @Option(names = "--cancelled", description = "The cancelled payments and returned receipts instead.")
    private boolean cancelled;

    @Option(names = "--unmatched", description = "The bank's receipts that are no customer's yet instead.")
    private boolean unmatched;

    @Mixin
    private ListingOptions listing;

    @Override
    public Integer call() {
        if (unmatched && !(customer + provider).isEmpty()) {
            throw new Refusal("An unmatched receipt has no customer or provider yet. Give --unmatched without them.");
        }
        if (Stream.of(ageing, payments, cancelled, unmatched)
                        .filter(given -> given)
                        .count()
                > 1) {
            note(
                    "Only one of --unmatched, --cancelled, --payments and --ageing counts: the first of these that is given.");
        }
        Office office = tailrace.office();
        Filter filter = new Filter(customer, provider, asOf);
        return office.consistently(() -> {
            Books books = office.books();
            if (unmatched) {
                listing.print(
                        PaymentListings.unmatched(books.unmatched(filter), books.likelyPayers()),
                        "No receipt is unmatched.");
            } else if (cancelled) {
                listing.print(PaymentListings.cancelled(books.cancelled(filter)), "No payment is cancelled.");
            } else if (payments) {
                print(
                        List.of(PaymentListings.payments(books.payments(filter))),
                        "No payment had come by ",
                        asOf == null ? books.today() : asOf);
            } else {
                return open(books, books.standing(filter));
            }
            return Exit.DONE;
        });
    }

    private int open(Books books, Standings accounts) {
        books.remarks(accounts).forEach(this::note);
        Listing<?> byAge = AccountListings.ageing(accounts);
        print(
                ageing
                        ? List.of(byAge)
                        : List.of(AccountListings.openItems(accounts), AccountListings.disputes(accounts), byAge),
                "Nothing is open on ",
                accounts.asOf());
        Standings.cures(accounts.unknown()).forEach(this::note);
        return accounts.unknown().isEmpty() ? Exit.DONE : Exit.REFUSED;
    }

    private void print(List<Listing<?>> tables, String ifEmpty, LocalDate day) {
        if (listing.csv) {
            listing.print(tables.get(0));
            return;
        }
        say(tables.get(0).isEmpty() ? ifEmpty + day + "." : "As of " + day);
        tables.stream().filter(table -> !table.isEmpty()).forEach(listing::print);
    }
}
