package org.tailrace.cli.finance;

import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tailrace.cli.terminal.Exit;
import org.tailrace.cli.terminal.ListingOptions;
import org.tailrace.cli.terminal.Subcommand;
import org.tailrace.office.Office;
import org.tailrace.receivables.AccountListings;
import org.tailrace.receivables.Books;
import org.tailrace.receivables.Standing;
import org.tailrace.report.listing.Filter;
import org.tailrace.report.listing.Listing;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "receivables",
        description = "Show what is open, how late it is, and what has accrued on it.",
        footer = {"%nExamples:", "  tailrace receivables", "  tailrace receivables --as-of 2021-06-30 --ageing --csv"})
public final class ReceivablesCommand extends Subcommand implements Callable<Integer> {
    @Option(names = "--as-of", paramLabel = "DATE", description = "The day, at its end. Default: today.")
    private @Nullable LocalDate asOf;

    @Option(names = "--customer", paramLabel = "ID", description = "Only this customer's.")
    private String customer = "";

    @Option(names = "--provider", paramLabel = "ID", description = "Only this provider's.")
    private String provider = "";

    @Option(names = "--ageing", description = "Only the sums by age, for each account.")
    private boolean ageing;

    @Option(names = "--payments", description = "The payments instead.")
    private boolean payments;

    @Mixin
    private ListingOptions listing;

    @Override
    public Integer call() {
        Office office = tailrace.office();
        Filter filter = new Filter(customer, provider, asOf);
        LocalDate day = asOf == null ? office.today() : asOf;
        List<Listing<?>> tables = office.consistently(() -> tables(office.books(), filter));
        if (!listing.csv) {
            say(
                    tables.get(0).isEmpty()
                            ? (payments ? "No payment had come by " : "Nothing is open on ") + day + "."
                            : "As of " + day);
        }
        (listing.csv ? tables.subList(0, 1) : tables)
                .stream().filter(table -> listing.csv || !table.isEmpty()).forEach(listing::print);
        return Exit.DONE;
    }

    private List<Listing<?>> tables(Books books, Filter filter) {
        if (payments) {
            return List.of(AccountListings.payments(books.payments(filter)));
        }
        List<Standing> standing = books.standing(filter);
        books.remarks(standing).forEach(this::note);
        Listing<?> byAge = AccountListings.ageing(standing);
        return ageing
                ? List.of(byAge)
                : List.of(AccountListings.openItems(standing), AccountListings.disputes(standing), byAge);
    }
}
