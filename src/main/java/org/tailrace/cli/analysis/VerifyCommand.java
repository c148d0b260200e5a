package org.tailrace.cli.analysis;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.tailrace.cli.terminal.Exit;
import org.tailrace.cli.terminal.Subcommand;
import org.tailrace.ledger.Verifier;
import org.tailrace.model.Decimals;
import org.tailrace.office.Office;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "verify",
        description = "Compute every issued invoice again, and check numbers, totals, journal and PDFs.",
        footer = {
            "%nExported PDFs are checked in every folder that they were written to and still are.",
            "%nExamples:",
            "  tailrace verify",
            "  tailrace verify --out /mnt/archive/bills"
        })
public final class VerifyCommand extends Subcommand implements Callable<Integer> {
    @Option(names = "--out", paramLabel = "DIR", description = "Also check the PDFs in a copy of an output folder.")
    private List<Path> copies = List.of();

    @Override
    public Integer call() {
        Office office = tailrace.office();
        tailrace.progress().begin("verifying", 0);
        Verifier.Verdict verdict = office.documents().verify(copies);
        tailrace.progress().clear();
        verdict.faults().forEach(this::say);
        say("Checked " + Decimals.count(verdict.invoices(), "invoice") + " with "
                + Decimals.count(verdict.lines(), "line") + ", and "
                + Decimals.count(verdict.files(), "exported PDF") + ": "
                + (verdict.faults().isEmpty()
                        ? "all agree."
                        : Decimals.count(verdict.faults().size(), "fault") + "."));
        return verdict.faults().isEmpty() ? Exit.DONE : Exit.DIFFERENT;
    }
}
