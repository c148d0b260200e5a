package org.tailrace.cli.billing;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tailrace.approval.Approvals;
import org.tailrace.approval.WaitingDraft;
import org.tailrace.cli.terminal.Exit;
import org.tailrace.cli.terminal.ListingOptions;
import org.tailrace.cli.terminal.Shown;
import org.tailrace.cli.terminal.Subcommand;
import org.tailrace.model.Decimals;
import org.tailrace.model.Invoice;
import org.tailrace.office.Office;
import org.tailrace.report.listing.Listing;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "review",
        description = "List the drafts that wait for approval, the largest change first.",
        footer = {"%nExample:", "  tailrace review --month 2021-03"})
public final class ReviewCommand extends Subcommand implements Callable<Integer> {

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
        Office office = tailrace.office();

        List<WaitingDraft> drafts = office.approvals().waiting(month);
        Path folder = drafts.isEmpty() ? Path.of("") : writePdfs(office, drafts);
        if (listing.csv) {
            listing.print(Approvals.listing(drafts, folder));
        } else {
            print(drafts, folder);
        }
        return Exit.DONE;
    }

    /** Writes those that are not there, as the last run did and by default where it did. Gives the month's folder. */
    private Path writePdfs(Office office, List<WaitingDraft> drafts) {
        int run = drafts.stream().mapToInt(WaitingDraft::run).max().orElseThrow();
        Path folder = (out == null ? office.runs().requestOf(run).settings().out() : out).resolve(month.toString());
        office.draftsOf(run).write(month, folder, 0);
        return folder;
    }

    private void print(List<WaitingDraft> drafts, Path folder) {
        if (drafts.isEmpty()) {
            say("No draft of " + month + " waits for approval.");
            return;
        }
        for (WaitingDraft draft : drafts) {
            Invoice head = draft.head();
            say(head.customer().name() + " ("
                    + head.customer().id() + ", " + head.biller().id() + "): "
                    + (head.type() == Invoice.Type.ADJUSTMENT ? "an adjustment of " : "")
                    + Decimals.dollars(head.total()));
            Listing.facts(List.of(
                            Map.entry("Waits", (draft.why() + " " + draft.doubt()).strip()),
                            Map.entry("Change", Decimals.change(draft.difference())),
                            Map.entry("Cause", draft.cause().isEmpty() ? "no charge has moved" : draft.cause()),
                            Map.entry(
                                    "PDF",
                                    Shown.path(folder.resolve(draft.pdfPath())).toString())))
                    .print(out(), "  ");
            say("");
        }
        BigDecimal total = WaitingDraft.totalOf(drafts);
        say(Decimals.count(drafts.size(), "draft") + ", " + Decimals.dollars(total)
                + " in all. `tailrace approve --month " + month + " --total " + total.toPlainString()
                + "` issues them, if they still come to that; --customer or --except picks some.");
    }
}
