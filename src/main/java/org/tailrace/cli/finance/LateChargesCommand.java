package org.tailrace.cli.finance;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.tailrace.approval.WaitingLateCharges;
import org.tailrace.cli.terminal.Exit;
import org.tailrace.cli.terminal.ListingOptions;
import org.tailrace.cli.terminal.OutputOptions;
import org.tailrace.cli.terminal.RunReport;
import org.tailrace.cli.terminal.Shown;
import org.tailrace.cli.terminal.Subcommand;
import org.tailrace.model.Account;
import org.tailrace.model.Bill;
import org.tailrace.model.Charge;
import org.tailrace.model.Invoice;
import org.tailrace.model.Refusal;
import org.tailrace.office.Office;
import org.tailrace.receivables.LateChargeIssuer;
import org.tailrace.report.listing.Listing;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "late-charges",
        description = "Bill the interest and penalties that have accrued and are not yet billed.",
        footer = {
            "%nLoad the payments up to that day first. If more come later, the next document credits the difference.",
            "If the policy approve-late-charges is yes, they wait, and it exits with 3.",
            "%nExamples:",
            "  tailrace late-charges --through 2026-04-30 --preview",
            "  tailrace late-charges --through 2026-04-30"
        })
public final class LateChargesCommand extends Subcommand implements Callable<Integer> {
    @Option(names = "--through", required = true, paramLabel = "DATE", description = "The last day that accrues.")
    private LocalDate through;

    @Option(names = "--customer", paramLabel = "ID", description = "Only this customer's.")
    private String customer = "";

    @Option(names = "--provider", paramLabel = "ID", description = "Only this provider's.")
    private String provider = "";

    @Option(names = "--preview", description = "Show what it would bill. Issue and store nothing.")
    private boolean preview;

    @Option(
            names = "--approve",
            description = "Issue those through that day that wait for approval, as they were drafted.")
    private boolean approve;

    @Option(names = "--waiting", description = "Show those through that day that wait for approval, and issue nothing.")
    private boolean waiting;

    @Mixin
    private ListingOptions listing;

    @Mixin
    private OutputOptions output;

    @Override
    public Integer call() {
        if (Stream.of(preview, approve, waiting || listing.csv)
                        .filter(given -> given)
                        .count()
                > 1) {
            throw new Refusal("Give only one of --preview, --approve and --waiting. Only the last takes --csv.");
        }
        Office office = tailrace.office(tailrace.settings(output.out));
        List<Account> chosen = office.books().accounts(customer, provider);
        if (waiting || listing.csv) {
            listing.print(WaitingLateCharges.listing(drafts(office, chosen)));
            return Exit.DONE;
        }
        List<WaitingLateCharges.Draft> approved = approve ? drafts(office, chosen) : List.of();
        LocalDate issueDate = output.issueDate(office.clock());
        LateChargeIssuer.Issued issued = !approve
                ? office.lateCharges().bill(through, issueDate, chosen, preview)
                : approved.isEmpty()
                        ? new LateChargeIssuer.Issued(List.of(), List.of(), List.of())
                        : office.lateCharges().approve(approved, issueDate);
        issued.doubts().forEach(doubt -> say("Warning: " + doubt));
        if (preview && !issued.documents().isEmpty()) {
            preview(issued.documents());
            return Exit.DONE;
        }
        return report(office, issued, preview ? List.of() : drafts(office, chosen));
    }

    private List<WaitingLateCharges.Draft> drafts(Office office, List<Account> chosen) {
        Set<Account> accounts = Set.copyOf(chosen);
        return office.approvals().lateCharges().stream()
                .filter(draft -> draft.through().equals(through) && accounts.contains(draft.account()))
                .toList();
    }

    private int report(Office office, LateChargeIssuer.Issued issued, List<WaitingLateCharges.Draft> left) {
        if (!issued.documents().isEmpty()) {
            new RunReport(out())
                    .invoices(issued.documents().stream().map(Bill::invoice).toList());
        } else if (left.isEmpty()) {
            say("No late charge through " + through
                    + (approve
                            ? " waits for approval."
                            : " is unbilled. A provider has them only if a rates row sets PROVIDER.late.method."));
        }
        if (!left.isEmpty()) {
            listing.print(WaitingLateCharges.listing(left));
            say(
                    approve
                            ? "Repeat the command without --approve, to draft them afresh."
                            : "To issue them, repeat the command with --approve, or approve them in the console.");
        }
        // Also when nothing is new, since an earlier attempt may have been cut off before it wrote the files.
        YearMonth month = YearMonth.from(through);
        if (!preview
                && office.documents().ofMonth(month).stream()
                        .anyMatch(document -> document.type() == Invoice.Type.LATE_CHARGE)) {
            say("Written to " + Shown.path(office.exports().writeAfter("The late charges have been issued", month)));
        }
        return left.isEmpty() ? Exit.DONE : Exit.HELD;
    }

    private void preview(List<Bill> documents) {
        say("PREVIEW: nothing has been issued or stored.");
        record Row(String customer, Charge charge) {}
        List<Row> rows = documents.stream()
                .flatMap(bill -> bill.lines().stream()
                        .map(line -> new Row(bill.invoice().customer().id(), line.charge())))
                .toList();
        Listing.of("", rows)
                .text("customer", Row::customer)
                .text("invoice", row -> row.charge.item())
                .text("charge", row -> row.charge.type().name())
                .text("working", row -> row.charge.working().formula())
                .print(out());
    }
}
