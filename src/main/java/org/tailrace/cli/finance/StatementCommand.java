package org.tailrace.cli.finance;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tailrace.cli.terminal.Exit;
import org.tailrace.cli.terminal.Shown;
import org.tailrace.cli.terminal.Subcommand;
import org.tailrace.model.Decimals;
import org.tailrace.model.Refusal;
import org.tailrace.office.Office;
import org.tailrace.receivables.Books;
import org.tailrace.receivables.Standing;
import org.tailrace.report.listing.Filter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "statement",
        description = "Write a customer's statement of account, as a PDF for each provider.",
        footer = {"%nExample:", "  tailrace statement --customer CEDARGAP --as-of 2021-09-30"})
public final class StatementCommand extends Subcommand implements Callable<Integer> {
    @Option(names = "--customer", required = true, paramLabel = "ID", description = "Its id.")
    private String customer;

    @Option(names = "--as-of", paramLabel = "DATE", description = "The day, at its end. Default: today.")
    private @Nullable LocalDate asOf;

    @Option(names = "--provider", paramLabel = "ID", description = "Only this provider's.")
    private String provider = "";

    @Option(names = "--out", paramLabel = "DIR", description = "Where to write the folder statements. Default: out.")
    private @Nullable Path out;

    @Override
    public Integer call() {
        Office office = tailrace.office(tailrace.settings(out));

        return office.consistently(() -> {
            Books books = office.books();
            List<Standing> accounts = books.standing(new Filter(customer, provider, asOf));
            if (customer.isEmpty() || accounts.isEmpty()) {
                throw new Refusal(
                        "No invoice or payment of \"" + customer + "\" is on record, so there is nothing to state.");
            }
            books.remarks(accounts).forEach(this::note);

            for (Standing account : accounts) {
                Path file = books.writeStatement(account, office.settings().output());
                say(Decimals.dollars(account.balance()) + " is open with "
                        + account.book().account().biller().id() + ": "
                        + Shown.path(file));
            }
            return Exit.DONE;
        });
    }
}
