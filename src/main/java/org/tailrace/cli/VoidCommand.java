package org.tailrace.cli;

import java.util.concurrent.Callable;
import org.tailrace.job.DateChecks;
import org.tailrace.job.MonthEnd;
import org.tailrace.job.Settings;
import org.tailrace.model.Decimals;
import org.tailrace.model.Invoice;
import org.tailrace.model.Machine;
import org.tailrace.model.Reasons;
import org.tailrace.store.Store;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "void",
        description = "Reverse an invoice with a credit note.",
        footer = {
            "%nThe next run of that month, or of a later one, bills it afresh. With --no-rebill, only a run of that month does.",
            "%nExample:",
            "  tailrace void SWPA-000042 --reason \"Sent to the wrong address\""
        })
final class VoidCommand implements Callable<Integer> {

    @ParentCommand
    private Tailrace tailrace;

    @Parameters(paramLabel = "INVOICE", description = "Its number.")
    private String invoice;

    @Option(names = "--reason", required = true, paramLabel = "TEXT", description = "Why; the credit note shows it.")
    private String reason;

    @Option(names = "--no-rebill", description = "Leave the month unbilled, until a run names it.")
    private boolean noRebill;

    @Mixin
    private OutputOptions output;

    @Override
    public Integer call() {
        String why = Reasons.checked(reason);
        Settings settings = tailrace.settings(output.out);
        try (Store store = tailrace.openStore();
                MonthEnd monthEnd = new MonthEnd(store, tailrace.progress())) {
            Invoice credit =
                    monthEnd.voidInvoice(invoice, why, output.issueDate(settings), !noRebill, settings, Machine.user());
            Invoice voided = store.invoices().get(credit.reverses());
            new RunReport(tailrace.out()).warn(DateChecks.under(settings).ofCreditNote(voided, credit.issued()));
            tailrace.out()
                    .println("Credit note " + credit.number() + " reverses " + credit.reverses() + ": "
                            + Decimals.dollars(credit.total()) + ".");
            tailrace.out()
                    .println(
                            noRebill
                                    ? credit.billMonth() + " stays unbilled for "
                                            + credit.customer().id() + ", until a run names that month."
                                    : voided.type() == Invoice.Type.REGULAR
                                            ? "The next run bills " + credit.billMonth() + " afresh for "
                                                    + credit.customer().id() + "."
                                            : "Its true-ups are pending again, as far as they are still due.");
            tailrace.out()
                    .println("Written to " + Shown.path(monthEnd.export(credit.billMonth(), settings, Machine.user())));
            return Exit.DONE;
        }
    }
}
