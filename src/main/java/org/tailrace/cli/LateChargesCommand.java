package org.tailrace.cli;

import java.io.PrintWriter;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.tailrace.corrections.BetweenRuns;
import org.tailrace.job.MonthEnd;
import org.tailrace.job.Settings;
import org.tailrace.model.Account;
import org.tailrace.model.Bill;
import org.tailrace.model.Charge;
import org.tailrace.model.Invoice;
import org.tailrace.model.Machine;
import org.tailrace.receivables.Books;
import org.tailrace.receivables.LateChargeIssuer;
import org.tailrace.report.TextTable;
import org.tailrace.report.listing.Listing;
import org.tailrace.store.Store;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "late-charges",
        description = "Bill the interest and penalties that have accrued and are not yet billed.",
        footer = {
            "%nLoad the payments up to that day first. If more come later, the next document credits the difference.",
            "%nExamples:",
            "  tailrace late-charges --through 2026-04-30 --preview",
            "  tailrace late-charges --through 2026-04-30"
        })
final class LateChargesCommand implements Callable<Integer> {
    @ParentCommand
    private Tailrace tailrace;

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
        Settings settings = tailrace.settings(output.out);
        PrintWriter out = tailrace.out();
        try (Store store = tailrace.openStore()) {
            Set<Account> chosen = Set.copyOf(Books.of(store).accounts(customer, provider));
            BetweenRuns ledger = new MonthEnd(store, tailrace.progress()).betweenRuns(settings, Machine.user());
            LateChargeIssuer.Issued issued = ledger.lateCharges(
                    through, output.issueDate(tailrace.clock(store)), chosen::contains, settings.accounts(), preview);
            issued.doubts().forEach(doubt -> out.println(TextTable.printable("Warning: " + doubt)));
            YearMonth month = YearMonth.from(through);
            if (issued.documents().isEmpty()) {
                out.println(
                        "No late charge through " + through
                                + " is unbilled. A provider has them only if its rate PROVIDER.late.method is federal or ferc.");
            } else if (preview) {
                preview(issued.documents(), out);
            } else {
                new RunReport(out)
                        .invoices(issued.documents().stream().map(Bill::invoice).toList());
            }
            // Also when nothing is new, since an earlier attempt may have been cut off before it wrote the files.
            if (!preview
                    && store.invoices().ofMonth(month).stream()
                            .anyMatch(document -> document.type() == Invoice.Type.LATE_CHARGE)) {
                out.println("Written to "
                        + Shown.path(ledger.exports().writeAfter("The late charges have been issued", month)));
            }
            return Exit.DONE;
        }
    }

    private static void preview(List<Bill> documents, PrintWriter out) {
        out.println("PREVIEW: nothing has been issued or stored.");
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
                .print(out);
    }
}
