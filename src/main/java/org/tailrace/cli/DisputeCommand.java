package org.tailrace.cli;

import java.time.LocalDate;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Machine;
import org.tailrace.model.Refusal;
import org.tailrace.receivables.Dispute;
import org.tailrace.receivables.Disputing;
import org.tailrace.store.Store;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "dispute",
        description = "Mark part of an invoice as disputed, or settle that.",
        footer = {
            "%nIt is shown apart in the ageing and on the statement. It stays owed, and late charges go on accruing.",
            "%nExamples:",
            "  tailrace dispute SWPA-000042 --amount 1250.00 --reason \"Questions the March peak\"",
            "  tailrace dispute SWPA-000042 --settled --reason \"Meter test agreed\""
        })
final class DisputeCommand implements Callable<Integer> {
    @ParentCommand
    private Tailrace tailrace;

    @Parameters(paramLabel = "INVOICE", description = "Its number.")
    private String invoice;

    @Option(names = "--amount", paramLabel = "DOLLARS", description = "All that is now disputed of it, as in 1250.00.")
    private @Nullable String amount;

    @Option(names = "--settled", description = "End the dispute.")
    private boolean settled;

    @Option(names = "--reason", required = true, paramLabel = "TEXT", description = "Why; the statement shows it.")
    private String reason;

    @Option(names = "--date", paramLabel = "DATE", description = "From which day. Default: today.")
    private @Nullable LocalDate date;

    @Override
    public Integer call() {
        if (settled == (amount != null)) {
            throw new Refusal("Give either --amount or --settled.");
        }
        try (Store store = tailrace.openStore()) {
            LocalDate day = tailrace.orToday(date, store);
            Disputing disputes = new Disputing(store);
            Dispute noted = amount == null
                    ? disputes.settle(invoice, reason, day, Machine.user())
                    : disputes.open(invoice, amount, reason, day, Machine.user());
            tailrace.out().println(Disputing.inWords(noted));
            return Exit.DONE;
        }
    }
}
