package org.tailrace.cli.billing;

import java.time.YearMonth;
import java.util.List;
import java.util.concurrent.Callable;
import org.tailrace.approval.Dismissals;
import org.tailrace.cli.terminal.Exit;
import org.tailrace.cli.terminal.Subcommand;
import org.tailrace.model.Reasons;
import org.tailrace.office.Office;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "dismiss",
        description = "Drop holds and drafts that nobody means to bill.",
        footer = {
            "%nNothing asks for them afterwards. A run that names the month takes it up again.",
            "%nExample:",
            "  tailrace dismiss --month 2021-03 --customer CEDARGAP --reason \"Billed by the old system\""
        })
public final class DismissCommand extends Subcommand implements Callable<Integer> {
    @Option(names = "--month", required = true, paramLabel = "M", description = "2021-03, or previous.")
    private YearMonth month;

    @Option(names = "--customer", paramLabel = "ID", description = "Only this customer's. May be repeated.")
    private List<String> customers = List.of();

    @Option(names = "--reason", required = true, paramLabel = "TEXT", description = "Why; the audit record keeps it.")
    private String reason;

    @Override
    public Integer call() {
        String why = Reasons.checked(reason);
        Office office = tailrace.office();
        List<Dismissals.Dismissed> dismissed =
                office.betweenRuns().dismiss(month, office.approvals().customers(month, customers), why);
        dismissed.forEach(
                each -> say("Dismissed " + month + " of " + each.account().customer() + " ("
                        + each.account().biller().id() + ")"
                        + (". " + each.remark()).strip()));
        if (dismissed.isEmpty()) {
            say("Nothing of " + month + (customers.isEmpty() ? "" : " for " + String.join(", ", customers))
                    + " is held or waits for approval.");
        }
        return Exit.DONE;
    }
}
