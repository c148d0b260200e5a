package org.tailrace.cli.terminal;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.tailrace.approval.WaitingDraft;
import org.tailrace.job.Preview;
import org.tailrace.job.Request;
import org.tailrace.job.Result;
import org.tailrace.ledger.MonthChange;
import org.tailrace.ledger.trueup.TrueUps;
import org.tailrace.model.Decimals;
import org.tailrace.model.Invoice;
import org.tailrace.model.MonthFinding;
import org.tailrace.model.NoticeKind;
import org.tailrace.model.Reconciliation;
import org.tailrace.policy.OfficeClock;
import org.tailrace.pools.MissingInput;
import org.tailrace.report.listing.Column;
import org.tailrace.report.listing.Listing;

/** Tells how a run ended. */
public record RunReport(PrintWriter out) {
    private static final int MOST_ROWS = 30;

    /** Tells of each run in turn, and gives the highest of their exit codes. */
    public int print(List<Result> results, OfficeClock clock) {
        return results.stream().mapToInt(result -> print(result, clock)).max().orElse(Exit.DONE);
    }

    /** Gives the exit code. */
    public int print(Result result, OfficeClock clock) {
        if (result.issued().isEmpty()) {
            out.println(
                    result.request().kind() == Request.Kind.REBILL
                                    && result.holds().isEmpty()
                            ? "No true-ups of " + result.request().months() + " are pending."
                            : "Nothing new to issue for " + result.request().months() + ".");
            result.noticeKinds().stream()
                    .filter(kind -> result.request().kind() == Request.Kind.REBILL
                            && kind.code().equals(TrueUps.CANNOT_RECOMPUTE))
                    .forEach(kind -> out.println(
                            "But some bills cannot be computed again, so their true-ups are unknown. `tailrace status` lists whose. One is: "
                                    + kind.example()));
        } else {
            invoices(result.issued());
        }
        return ending(result, false, clock);
    }

    public int print(Preview preview, OfficeClock clock) {
        out.println("PREVIEW of " + preview.result().request().months() + ": nothing has been issued or stored.");
        if (preview.changes().isEmpty()) {
            out.println("There would be nothing to issue.");
        } else {
            out.println();
            Listing.of("", preview.largestChangeFirst())
                    .text("draft", change -> change.invoice().number())
                    .text("type", change -> change.invoice().type().id())
                    .text("month", change -> change.invoice().billMonth())
                    .text("customer", change -> change.invoice().customer().id())
                    .money("total", change -> change.invoice().total())
                    .column(
                            "change",
                            Column.Kind.CHANGE,
                            change -> change.total().difference())
                    .text("driven_by", MonthChange::drivers)
                    .first(MOST_ROWS)
                    .print(out, "");
            out.println();
            out.println(
                    "Change is from the month before; for a month billed already, from what was billed. changes.csv has every charge"
                            + (preview.changes().size() > MOST_ROWS
                                    ? " of all "
                                            + Decimals.count(preview.changes().size(), "draft") + "."
                                    : "."));
        }
        if (preview.changes().stream().anyMatch(change -> change.invoice().type() == Invoice.Type.ADJUSTMENT)) {
            out.println(
                    "The adjustments are what `tailrace rebill` would issue. A run leaves them for the next invoices.");
        }
        preview.doubts().forEach(doubt -> out.println("Warning: " + doubt));
        if (!preview.doubts().isEmpty()) {
            out.println("`tailrace impact` shows what proposed rates alone would change.");
        }
        return ending(preview.result(), true, clock);
    }

    public void invoices(List<Invoice> invoices) {
        Listing<Invoice> table = Listing.of("", invoices)
                .text("invoice", Invoice::number)
                .text("month", Invoice::billMonth)
                .text("customer", invoice -> invoice.customer().name())
                .money("total", Invoice::total)
                .text(
                        "",
                        invoice -> invoice.type() != Invoice.Type.REGULAR
                                ? invoice.type().id()
                                : invoice.biller().collects() ? "" : "statement");
        if (invoices.size() > MOST_ROWS) {
            table = table.first(MOST_ROWS).withFooter("", "", "and " + (invoices.size() - MOST_ROWS) + " more");
        }
        if (invoices.size() > 1) {
            table = table.withFooter("", "", Decimals.count(invoices.size(), "document"), Invoice.totalOf(invoices));
        }
        table.print(out, "");
    }

    public void warn(List<String> doubts) {
        doubts.forEach(doubt -> out.println("Warning: " + doubt));
        if (!doubts.isEmpty()) {
            out.println("`tailrace policy strict-dates yes` refuses such dates.");
        }
    }

    public void holds(List<MonthFinding> holds) {
        Map<Boolean, List<MonthFinding>> waiting = holds.stream()
                .collect(Collectors.partitioningBy(hold -> hold.code().equals(WaitingDraft.HOLD)));
        holds(
                requireNonNull(waiting.get(false)),
                "Held: ",
                "invoice",
                "Supply what each lacks, and run its month again.");
        holds(
                requireNonNull(waiting.get(true)),
                "Awaiting approval: ",
                "draft",
                "`tailrace review --month "
                        + requireNonNull(waiting.get(true)).stream()
                                .findFirst()
                                .map(hold -> hold.month().toString())
                                .orElse("M")
                        + "` shows them, and says how to issue them.");
    }

    private void holds(List<MonthFinding> holds, String title, String noun, String cure) {
        if (holds.isEmpty()) {
            return;
        }
        Map<String, List<MonthFinding>> byInvoice = holds.stream()
                .collect(groupingBy(
                        hold -> hold.month() + " " + hold.customer() + " (" + hold.provider() + ")",
                        LinkedHashMap::new,
                        Collectors.toList()));
        out.println();
        out.println(title + Decimals.count(byInvoice.size(), noun) + ". " + cure);
        Set<String> common = common(MissingInput.among(holds));
        byInvoice.values().forEach(own -> own.removeIf(hold -> common.contains(hold.month() + hold.reason())));
        byInvoice.values().removeIf(List::isEmpty);
        byInvoice.entrySet().stream().limit(MOST_ROWS).forEach(invoice -> {
            out.println("  " + invoice.getKey());
            invoice.getValue().stream()
                    .map(MonthFinding::reason)
                    .distinct()
                    .forEach(reason -> out.println("    - " + reason));
        });
        if (byInvoice.size() > MOST_ROWS) {
            out.println("  and " + (byInvoice.size() - MOST_ROWS) + " more, in holds.csv");
        }
    }

    /** Prints once what holds several bills, and gives each month and reason. */
    private Set<String> common(List<MissingInput> all) {
        for (MissingInput each : all.subList(0, Math.min(MOST_ROWS, all.size()))) {
            out.println("  " + each.month() + " " + each.owner() + ", for which " + each.waitingInWords());
            out.println("    - " + each.reason());
        }
        if (all.size() > MOST_ROWS) {
            out.println("  and " + (all.size() - MOST_ROWS) + " more such inputs, in holds.csv");
        }
        return all.stream().map(each -> each.month() + each.reason()).collect(toSet());
    }

    public void undelivered(List<String> documents) {
        if (!documents.isEmpty()) {
            out.println();
            out.println("Not delivered: " + Decimals.count(documents.size(), "document") + ".");
            documents.stream().limit(MOST_ROWS).forEach(document -> out.println("  " + document));
            if (documents.size() > MOST_ROWS) {
                out.println("  and " + (documents.size() - MOST_ROWS)
                        + " more, which `tailrace send --list` shows for each month");
            }
        }
    }

    private int ending(Result result, boolean preview, OfficeClock clock) {
        holds(result.holds());
        undelivered(result.undelivered());
        energyOnNoContract(result.energy().stream()
                .filter(area -> area.noContractKwh().signum() != 0)
                .toList());
        out.println();
        warn(clock.dates().of(result.request().months(), result.request().issueDate()));
        if (result.notices() > 0) {
            out.println(Decimals.count(result.notices(), "notice") + " for the analyst, in notices.csv.");
            notices(result.noticeKinds());
        }
        if (result.inDoubt() > 0) {
            out.println("Changed inputs reach " + Decimals.count(result.inDoubt(), "billed month")
                    + ". True-ups ride on the next invoices"
                    + (preview ? "." : "; `tailrace status` lists them, and `tailrace rebill` issues them now."));
        }
        if (result.newerLoads()) {
            out.println(
                    "This run billed the inputs that it began with. Newer loads exist: run the month again to pick them up.");
        }
        result.folders().forEach(folder -> out.println("Written to " + Shown.path(folder)));
        return result.holds().isEmpty() && result.undelivered().isEmpty() ? Exit.DONE : Exit.HELD;
    }

    private void notices(List<NoticeKind> kinds) {
        Listing.of("", kinds)
                .text("code", NoticeKind::code)
                .number("notices", NoticeKind::notices)
                .number("customers", kind -> kind.customers() == 0 ? "" : kind.customers())
                .text("attention", kind -> kind.needsPerson() ? "needs a person" : "for the record")
                .print(out, "  ");
        out.println();
    }

    private void energyOnNoContract(List<Reconciliation> areas) {
        if (areas.isEmpty()) {
            return;
        }
        Listing.of(
                        "Some metered energy is on no contract. The unused-input rows of notices.csv name its meters.",
                        areas)
                .text("month", Reconciliation::month)
                .text("area", Reconciliation::area)
                .number("loaded, kWh", Reconciliation::loadedKwh)
                .number("billed", Reconciliation::billedKwh)
                .number("held", Reconciliation::heldKwh)
                .number("on_no_contract", Reconciliation::noContractKwh)
                .print(out);
    }
}
