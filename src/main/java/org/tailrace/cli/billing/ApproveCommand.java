package org.tailrace.cli.billing;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tailrace.approval.Approvals;
import org.tailrace.approval.WaitingDraft;
import org.tailrace.cli.terminal.Exit;
import org.tailrace.cli.terminal.OutputOptions;
import org.tailrace.cli.terminal.RunReport;
import org.tailrace.cli.terminal.Subcommand;
import org.tailrace.job.Request;
import org.tailrace.job.Warming;
import org.tailrace.model.Decimals;
import org.tailrace.model.Refusal;
import org.tailrace.office.Office;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "approve",
        description = "Issue the drafts that wait, exactly as they stand.",
        footer = {
            "%nA draft whose inputs have since changed its lines is not issued, and is named. It exits with 3 while any draft waits.",
            "%nExamples:",
            "  tailrace approve --month 2021-03 --total 228225.34",
            "  tailrace approve --month 2021-03 --except CEDARGAP"
        })
public final class ApproveCommand extends Subcommand implements Callable<Integer> {
    @Option(names = "--month", required = true, paramLabel = "M", description = "2021-03, or previous.")
    private YearMonth month;

    @Option(names = "--customer", paramLabel = "ID", description = "Only this customer's. May be repeated.")
    private List<String> only = List.of();

    @Option(names = "--except", paramLabel = "ID", description = "Not this customer's. May be repeated.")
    private List<String> except = List.of();

    @Option(
            names = "--total",
            paramLabel = "AMOUNT",
            description = "Issue nothing unless the chosen drafts come to this, as review showed it.")
    private @Nullable String total;

    @Mixin
    private OutputOptions output;

    @Override
    public Integer call() {
        Warming.jobsAndBills();
        Office office = tailrace.office(tailrace.settings(output.out));
        Approvals approvals = office.approvals();
        List<WaitingDraft> drafts = approvals.chosen(month, only, except);
        Request request = output.dated(Request.approve(
                month, approvals.consent(drafts, office.who()), output.issueDate(office.clock()), office.settings()));
        // One that was cut off after its last invoice still has PDFs and files to write.
        boolean cutOff = office.runs()
                .unfinished()
                .filter(run -> Request.of(run).command().equals(request.command())
                        && run.startedBy().equals(office.who()))
                .isPresent();
        if (drafts.isEmpty() && !cutOff) {
            int others = approvals.waiting(month).size();
            say("No draft of " + month
                    + (others == 0
                            ? " waits for approval."
                            : " was chosen, and " + others + " still wait. `tailrace review --month " + month
                                    + "` lists them."));
            return others == 0 ? Exit.DONE : Exit.HELD;
        }
        if (!cutOff) {
            checkTotal(drafts);
        }
        return new RunReport(out()).print(office.monthEnd().run(request, office.who()), office.clock());
    }

    /** A nightly run may have drafted the month afresh since it was reviewed. */
    private void checkTotal(List<WaitingDraft> drafts) {
        if (total == null) {
            return;
        }
        String plain = total.replaceAll("[$,]", "");
        if (!plain.matches("-?\\d{1,15}(\\.\\d\\d?)?")) {
            throw new Refusal("--total must be an amount such as 228225.34, not \"" + total + "\".");
        }
        BigDecimal now = WaitingDraft.totalOf(drafts);
        if (now.compareTo(new BigDecimal(plain)) != 0) {
            throw new Refusal("The chosen drafts come to " + Decimals.dollars(now) + ", and not "
                    + Decimals.dollars(new BigDecimal(plain)) + ". Nothing was issued. `tailrace review --month "
                    + month + "` shows them as they stand now.");
        }
    }
}
