package org.tailrace.cli.finance;

import java.time.LocalDate;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tailrace.cli.terminal.Exit;
import org.tailrace.cli.terminal.Subcommand;
import org.tailrace.model.Refusal;
import org.tailrace.office.Office;
import org.tailrace.receivables.Dispute;
import org.tailrace.receivables.Disputing;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "dispute",
        description = "Mark part of an invoice as disputed, or settle that.",
        footer = {
            "%nIt is shown apart in the ageing and on the statement. It stays owed, and late charges go on accruing.",
            "%nExamples:",
            "  tailrace dispute SWPA-000042 --amount 1250.00 --reason \"Questions the March peak\"",
            "  tailrace dispute SWPA-000042 --settled --reason \"Meter test agreed\""
        })
public final class DisputeCommand extends Subcommand implements Callable<Integer> {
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
        Office office = tailrace.office();
        LocalDate day = date == null ? office.today() : date;
        Disputing disputes = office.books().disputes();
        Dispute noted = amount == null
                ? disputes.settle(invoice, reason, day, office.who())
                : disputes.open(invoice, amount, reason, day, office.who());
        say(Disputing.inWords(noted));
        return Exit.DONE;
    }
}
