package org.tailrace.cli.finance;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.tailrace.cli.terminal.Exit;
import org.tailrace.cli.terminal.OutputOptions;
import org.tailrace.cli.terminal.RunReport;
import org.tailrace.cli.terminal.Shown;
import org.tailrace.cli.terminal.Subcommand;
import org.tailrace.model.Account;
import org.tailrace.model.Bill;
import org.tailrace.model.Charge;
import org.tailrace.model.Invoice;
import org.tailrace.office.Office;
import org.tailrace.receivables.LateChargeIssuer;
import org.tailrace.report.TextTable;
import org.tailrace.report.listing.Listing;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "late-charges",
        description = "Bill the interest and penalties that have accrued and are not yet billed.",
        footer = {
            "%nLoad the payments up to that day first. If more come later, the next document credits the difference.",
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

    @Mixin
    private OutputOptions output;

    @Override
    public Integer call() {
        Office office = tailrace.office(tailrace.settings(output.out));
        Set<Account> chosen = Set.copyOf(office.books().accounts(customer, provider));

        LateChargeIssuer.Issued issued = office.betweenRuns()
                .lateCharges(
                        through,
                        output.issueDate(office.clock()),
                        chosen::contains,
                        office.settings().accounts(),
                        preview);
        issued.doubts().forEach(doubt -> say(TextTable.printable("Warning: " + doubt)));
        YearMonth month = YearMonth.from(through);
        if (issued.documents().isEmpty()) {
            say("No late charge through " + through
                    + " is unbilled. A provider has them only if its rate PROVIDER.late.method is federal or ferc.");
        } else if (preview) {
            preview(issued.documents());
        } else {
            new RunReport(out())
                    .invoices(issued.documents().stream().map(Bill::invoice).toList());
        }
        // Also when nothing is new, since an earlier attempt may have been cut off before it wrote the files.
        if (!preview
                && office.documents().ofMonth(month).stream()
                        .anyMatch(document -> document.type() == Invoice.Type.LATE_CHARGE)) {
            say("Written to " + Shown.path(office.exports().writeAfter("The late charges have been issued", month)));
        }
        return Exit.DONE;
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
