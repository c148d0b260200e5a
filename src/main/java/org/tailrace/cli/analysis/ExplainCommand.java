package org.tailrace.cli.analysis;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailrace.cli.terminal.Exit;
import org.tailrace.cli.terminal.Shown;
import org.tailrace.cli.terminal.Subcommand;
import org.tailrace.inquiry.IssuedInvoice;
import org.tailrace.model.Bill;
import org.tailrace.office.Office;
import org.tailrace.report.Explanation;
import org.tailrace.report.HoursCsv;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "explain",
        description = "Show how an invoice's lines came about, on the data as billed.",
        footer = {
            "%nExamples:",
            "  tailrace explain SWPA-000042",
            "  tailrace explain SWPA-000042 --line 7 --hours > hours.csv"
        })
public final class ExplainCommand extends Subcommand implements Callable<Integer> {
    @Parameters(paramLabel = "INVOICE", description = "Its number.")
    private String invoice;

    @Option(names = "--line", paramLabel = "N", description = "Only this line.")
    private @Nullable Integer line;

    @Option(names = "--hours", description = "Print CSV of the hours behind it, whose amounts add up to the line.")
    private boolean hours;

    @Override
    public Integer call() {
        Office office = tailrace.office();
        IssuedInvoice issued = office.documents().get(invoice);
        Bill bill = issued.bill();
        List<Integer> lines = line != null
                ? List.of(line)
                : IntStream.rangeClosed(1, bill.lines().size()).boxed().toList();
        lines.forEach(issued::requireLine);
        if (hours) {
            HoursCsv.write(out(), bill, lines, issued.hours());
        } else {
            new Explanation(out())
                    .print(
                            bill,
                            lines,
                            issued.creditNote(),
                            issued.approval()
                                    .map(approval -> approval.by() + ", " + Shown.time(approval.at(), office.clock())));
        }
        return Exit.DONE;
    }
}
