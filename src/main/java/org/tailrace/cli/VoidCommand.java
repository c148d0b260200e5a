package org.tailrace.cli;

import java.util.concurrent.Callable;
import org.tailrace.job.MonthEnd;
import org.tailrace.job.Settings;
import org.tailrace.model.Decimals;
import org.tailrace.model.Invoice;
import org.tailrace.model.Machine;
import org.tailrace.model.Refusal;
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
            "%nThe next run of that month, or of a later one, bills it afresh.",
            "%nExample:",
            "  tailrace void SWPA-000042 --reason \"Sent to the wrong address\""
        })
final class VoidCommand implements Callable<Integer> {
    private static final int LONGEST_REASON = 500;

    @ParentCommand
    private Tailrace tailrace;

    @Parameters(paramLabel = "INVOICE", description = "Its number.")
    private String invoice;

    @Option(names = "--reason", required = true, paramLabel = "TEXT", description = "Why; the credit note shows it.")
    private String reason;

    @Mixin
    private OutputOptions output;

    @Override
    public Integer call() {
        if (reason.isBlank() || reason.length() > LONGEST_REASON) {
            throw new Refusal("Give a reason of 1 to " + LONGEST_REASON + " characters.");
        }
        Settings settings = tailrace.settings(output.out);
        try (Store store = tailrace.openStore();
                MonthEnd monthEnd = new MonthEnd(store, tailrace.progress())) {
            Invoice credit =
                    monthEnd.voidInvoice(invoice, reason.strip(), output.issueDate(), settings, Machine.user());
            tailrace.out()
                    .println("Credit note " + credit.number() + " reverses " + credit.reverses() + ": "
                            + Decimals.dollars(credit.total()) + ".");
            tailrace.out()
                    .println(
                            store.invoices().get(credit.reverses()).type() == Invoice.Type.REGULAR
                                    ? "The next run bills " + credit.billMonth() + " afresh for "
                                            + credit.customer().id() + "."
                                    : "Its true-ups are pending again.");
            tailrace.out()
                    .println("Written to " + Shown.path(monthEnd.export(credit.billMonth(), settings, Machine.user())));
            return Exit.DONE;
        }
    }
}
