package org.tailrace.cli.analysis;

import java.util.concurrent.Callable;
import org.tailrace.cli.terminal.Exit;
import org.tailrace.cli.terminal.OutputOptions;
import org.tailrace.cli.terminal.RunReport;
import org.tailrace.cli.terminal.Shown;
import org.tailrace.cli.terminal.Subcommand;
import org.tailrace.corrections.Voids;
import org.tailrace.model.Decimals;
import org.tailrace.model.Invoice;
import org.tailrace.model.Reasons;
import org.tailrace.office.Office;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "void",
        description = "Reverse an invoice with a credit note.",
        footer = {
            "%nThe next run of that month, or of a later one, bills it afresh. With --no-rebill, only a run of that month does.",
            "%nExample:",
            "  tailrace void SWPA-000042 --reason \"Sent to the wrong address\""
        })
public final class VoidCommand extends Subcommand implements Callable<Integer> {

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
        Office office = tailrace.office(tailrace.settings(output.out));
        Voids.Voided voided =
                office.betweenRuns().voids().voidAndWrite(invoice, why, output.issueDate(office.clock()), !noRebill);
        Invoice credit = voided.credit();
        new RunReport(out()).warn(voided.doubts());
        say("Credit note " + credit.number() + " reverses " + credit.reverses() + ": "
                + Decimals.dollars(credit.total()) + "."
                + (voided.earlier() ? " It was issued before, and only its files were left to write." : ""));
        voided.remarks().forEach(this::say);
        say("Written to " + Shown.path(voided.folder()));
        return Exit.DONE;
    }
}
