package org.tailrace.cli.finance;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.cli.terminal.Exit;
import org.tailrace.cli.terminal.ListingOptions;
import org.tailrace.cli.terminal.Shown;
import org.tailrace.cli.terminal.Subcommand;
import org.tailrace.export.StatementMail;
import org.tailrace.job.Settings;
import org.tailrace.model.Decimals;
import org.tailrace.model.Refusal;
import org.tailrace.office.Office;
import org.tailrace.receivables.Standing;
import org.tailrace.receivables.Standings;
import org.tailrace.receivables.Statements;
import org.tailrace.report.listing.Filter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "statement",
        description = "Write or mail statements of account, as a PDF for each customer and provider.",
        footer = {
            "%nWith --send, each goes once for its date. It exits with 3 if any has failed or is uncertain.",
            "%nExamples:",
            "  tailrace statement --customer CEDARGAP --as-of 2021-09-30",
            "  tailrace statement --late --as-of 2021-09-30 --send --job finance"
        })
public final class StatementCommand extends Subcommand implements Callable<Integer> {

    @Option(names = "--customer", paramLabel = "ID", description = "This customer's.")
    private String customer = "";

    @Option(names = "--all", description = "Every account's.")
    private boolean all;

    @Option(names = "--late", description = "Those of the accounts that have something overdue.")
    private boolean late;

    @Option(names = "--as-of", paramLabel = "DATE", description = "The day, at its end. Default: today.")
    private @Nullable LocalDate asOf;

    @Option(names = "--provider", paramLabel = "ID", description = "Only this provider's.")
    private String provider = "";

    @Option(names = "--out", paramLabel = "DIR", description = "Where to write the folder statements. Default: out.")
    private @Nullable Path out;

    @Option(names = "--send", description = "Mail them instead.")
    private boolean send;

    @Option(
            names = "--to-folder",
            paramLabel = "DIR",
            description = "Write .eml files instead. That counts as sending them.")
    private @Nullable Path folder;

    @Option(names = "--again", description = "Mail one customer's, though it went or may have gone.")
    private boolean again;

    @Option(names = "--list", description = "Show how each stands with the mail, and write nothing.")
    private boolean list;

    @Mixin
    private ListingOptions listing;

    @Override
    public Integer call() {
        boolean mailing = send || folder != null;
        if (Stream.of(!customer.isEmpty(), all, late).filter(given -> given).count() != 1) {
            throw new Refusal("Give one of --customer, --all and --late.");
        }
        if ((again && (customer.isEmpty() || !mailing)) || (mailing ? list : listing.csv && !list)) {
            throw new Refusal(
                    "--again needs --customer and --send. --list sends nothing, and --csv needs --list or --send.");
        }
        Settings settings = tailrace.settings(out);
        Office office = tailrace.office(folder == null ? settings : settings.with("mail.folder", folder.toString()));
        Standings found = office.books().standing(new Filter(customer, provider, asOf));
        List<Standing> accounts = chosen(found);
        office.books().remarks(found).forEach(this::note);
        found.unknown().forEach((account, why) -> note(account.customer() + " gets no statement. " + why));
        boolean whole = found.unknown().isEmpty();
        if (list) {
            listing.print(StatementMail.listing(office.statementMail().stateOf(accounts)));
        } else if (mailing) {
            whole &= mail(office, accounts, found.asOf());
        } else {
            write(office.statements(), accounts);
        }
        return whole || list ? Exit.DONE : Exit.HELD;
    }

    private List<Standing> chosen(Standings found) {
        if (customer.isEmpty()) {
            return found.dueAStatement(late);
        }
        if (found.all().isEmpty()) {
            throw new Refusal(
                    "No invoice or payment of \"" + customer + "\" is on record, so there is nothing to state.");
        }
        return found.known();
    }

    private void write(Statements statements, List<Standing> accounts) {
        if (accounts.isEmpty()) {
            say("No account is due a statement.");
        }
        accounts.forEach(account -> say(Decimals.dollars(account.balance()) + " is open with "
                + account.book().account().biller().id() + ": " + Shown.path(statements.write(account))));
    }

    /** Gives whether all have gone. */
    private boolean mail(Office office, List<Standing> accounts, LocalDate day) {
        List<StatementMail.Mailed> mailed =
                office.statementMail().send(accounts, again, office.settings().mail(), this::note);
        listing.print(StatementMail.listing(mailed), "No account is due a statement.");
        long left = mailed.stream().filter(each -> !each.hasGone()).count();
        note(
                Decimals.count(mailed.stream().filter(StatementMail.Mailed::now).count(), "statement") + " of " + day
                        + " went now."
                        + (left == 0
                                ? ""
                                : " The same command tries those that failed again. One that is uncertain goes only with --customer and --again."));
        return left == 0;
    }
}
