package org.tailrace.cli;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailrace.approval.WaitingDrafts;
import org.tailrace.ledger.HourlyBacking;
import org.tailrace.model.Bill;
import org.tailrace.model.Refusal;
import org.tailrace.report.Explanation;
import org.tailrace.report.HoursCsv;
import org.tailrace.store.Store;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "explain",
        description = "Show how an invoice's lines came about, on the data as billed.",
        footer = {
            "%nExamples:",
            "  tailrace explain SWPA-000042",
            "  tailrace explain SWPA-000042 --line 7 --hours > hours.csv"
        })
final class ExplainCommand implements Callable<Integer> {
    @ParentCommand
    private Tailrace tailrace;

    @Parameters(paramLabel = "INVOICE", description = "Its number.")
    private String invoice;

    @Option(names = "--line", paramLabel = "N", description = "Only this line.")
    private @Nullable Integer line;

    @Option(names = "--hours", description = "Print CSV of the hours behind it, whose amounts add up to the line.")
    private boolean hours;

    @Override
    public Integer call() {
        try (Store store = tailrace.openStore()) {
            Bill bill = store.invoices().bill(invoice);
            if (line != null && (line < 1 || line > bill.lines().size())) {
                throw new Refusal(bill.invoice().number() + " has lines 1 to "
                        + bill.lines().size() + ", and no line " + line + ".");
            }
            List<Integer> lines = line != null
                    ? List.of(line)
                    : IntStream.rangeClosed(1, bill.lines().size()).boxed().toList();
            if (hours) {
                HoursCsv.write(tailrace.out(), bill, lines, new HourlyBacking(store, bill)::ofLine);
            } else {
                new Explanation(tailrace.out())
                        .print(
                                bill,
                                lines,
                                store.invoices().creditNoteOf(bill.invoice().number()),
                                new WaitingDrafts(store)
                                        .approvalOf(bill.invoice().number())
                                        .map(approval -> approval.by() + ", "
                                                + Shown.time(approval.at(), tailrace.clock(store))));
            }
            return Exit.DONE;
        }
    }
}
