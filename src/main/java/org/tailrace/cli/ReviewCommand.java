package org.tailrace.cli;

import static java.util.stream.Collectors.joining;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.approval.Approvals;
import org.tailrace.approval.WaitingDraft;
import org.tailrace.export.DraftFiles;
import org.tailrace.job.Request;
import org.tailrace.model.Decimals;
import org.tailrace.model.Invoice;
import org.tailrace.report.Output;
import org.tailrace.report.TextTable;
import org.tailrace.report.listing.Listing;
import org.tailrace.store.Store;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "review",
        description = "List the drafts that wait for approval, the largest change first.",
        footer = {"%nExample:", "  tailrace review --month 2021-03"})
final class ReviewCommand implements Callable<Integer> {

    @ParentCommand
    private Tailrace tailrace;

    @Option(names = "--month", required = true, paramLabel = "M", description = "2021-03, or previous.")
    private YearMonth month;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where to write their PDFs. Default: where their run wrote.")
    private @Nullable Path out;

    @Mixin
    private ListingOptions listing;

    @Override
    public Integer call() {
        try (Store store = tailrace.openStore()) {
            Approvals approvals = new Approvals(store, month);
            List<WaitingDraft> drafts = approvals.waiting();
            Path folder = drafts.isEmpty() ? Path.of("") : writePdfs(store, drafts);
            if (listing.csv) {
                listing.print(table(drafts, folder), tailrace.out());
            } else {
                print(drafts, folder, tailrace.out());
            }
            return Exit.DONE;
        }
    }

    /** Writes those that are not there, as the last run did and by default where it did. Gives the month's folder. */
    private Path writePdfs(Store store, List<WaitingDraft> drafts) {
        int run = drafts.stream().mapToInt(WaitingDraft::run).max().orElseThrow();
        Output output = Request.of(store.runs().get(run)).output();
        Path folder = out == null ? output.folderOf(month) : out.resolve(month.toString());
        new DraftFiles(store, output).write(month, folder, 0);
        return folder;
    }

    private static Listing<?> table(List<WaitingDraft> drafts, Path folder) {
        return Listing.of("", drafts)
                .text("draft", draft -> draft.head().number())
                .text("type", draft -> draft.head().type().id())
                .text("provider", draft -> draft.head().biller().id())
                .text("customer", draft -> draft.head().customer().id())
                .text("name", draft -> draft.head().customer().name())
                .money("total", draft -> draft.head().total())
                .money("before", draft -> draft.change().total().first())
                .money("change", WaitingDraft::difference)
                .text("why", WaitingDraft::why)
                .text("cause", ReviewCommand::cause)
                .text("outdated", draft -> draft.outdated() ? "yes" : draft.overtaken() ? "maybe" : "no")
                .text("pdf", draft -> folder.resolve(draft.pdfPath()).toString());
    }

    private static String cause(WaitingDraft draft) {
        return Stream.of(RunReport.drivers(draft.change()), String.join("; ", draft.loads()))
                .filter(part -> !part.isEmpty())
                .collect(joining("; from "));
    }

    private void print(List<WaitingDraft> drafts, Path folder, PrintWriter out) {
        if (drafts.isEmpty()) {
            out.println("No draft of " + month + " waits for approval.");
            return;
        }
        for (WaitingDraft draft : drafts) {
            Invoice head = draft.head();
            out.println(TextTable.printable(head.customer().name() + " ("
                    + head.customer().id() + ", " + head.biller().id() + "): "
                    + (head.type() == Invoice.Type.ADJUSTMENT ? "an adjustment of " : "")
                    + Decimals.dollars(head.total())));
            Listing.facts(List.of(
                            Map.entry("Waits", (draft.why() + " " + draft.doubt()).strip()),
                            Map.entry("Change", Decimals.change(draft.difference())),
                            Map.entry("Cause", cause(draft).isEmpty() ? "no charge has moved" : cause(draft)),
                            Map.entry(
                                    "PDF",
                                    Shown.path(folder.resolve(draft.pdfPath())).toString())))
                    .print(out, "  ");
            out.println();
        }
        BigDecimal total = WaitingDraft.totalOf(drafts);
        out.println(Decimals.count(drafts.size(), "draft") + ", " + Decimals.dollars(total)
                + " in all. `tailrace approve --month " + month + " --total " + total.toPlainString()
                + "` issues them, if they still come to that; --customer or --except picks some.");
    }
}
