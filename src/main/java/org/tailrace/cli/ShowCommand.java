package org.tailrace.cli;

import java.io.PrintWriter;
import java.time.YearMonth;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tailrace.inquiry.Inquiry;
import org.tailrace.inquiry.StoredSeries;
import org.tailrace.inquiry.Subject;
import org.tailrace.ledger.PendingTrueUps;
import org.tailrace.model.Invoice;
import org.tailrace.report.TextTable;
import org.tailrace.report.listing.Column;
import org.tailrace.report.listing.Listing;
import org.tailrace.store.Snapshots;
import org.tailrace.store.Store;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "show",
        description = "Show what is stored of a customer, contract, point, meter or area.",
        footer = {
            "%nWith --csv it prints a customer's twelve months, or every hour of anything else.",
            "%nExamples:",
            "  tailrace show CEDARGAP",
            "  tailrace show M-11 --month 2021-03 --csv > hours.csv"
        })
final class ShowCommand implements Callable<Integer> {
    private static final int MOST_ROWS = 24;

    @ParentCommand
    private Tailrace tailrace;

    @Parameters(paramLabel = "ID", description = "Its id.")
    private String id;

    @Option(names = "--month", paramLabel = "M", description = "Default: the last for which anything of it is stored.")
    private @Nullable YearMonth month;

    @Mixin
    private ListingOptions listing;

    @Override
    public Integer call() {
        try (Store store = tailrace.openStore()) {
            return store.consistently(() -> {
                Inquiry inquiry = Inquiry.of(store, new Snapshots(store));
                List<Subject> subjects = Subject.named(id, inquiry.inputs().registers());
                if (subjects.isEmpty()) {
                    throw Subject.unknown(id, inquiry.inputs().registers());
                }
                // One file holds one table, and that is of the hours if the id has any.
                (listing.csv ? subjects.subList(subjects.size() - 1, subjects.size()) : subjects)
                        .forEach(subject -> show(subject, inquiry, tailrace.out()));
                return Exit.DONE;
            });
        }
    }

    private void show(Subject subject, Inquiry inquiry, PrintWriter out) {
        YearMonth shown =
                month != null ? month : inquiry.latestMonth(subject).orElseGet(() -> Converters.month("previous"));
        if (listing.csv) {
            listing.print(
                    subject.holder() == null
                            ? year(inquiry, subject, shown)
                            : StoredSeries.hours(inquiry.series(subject, shown), true),
                    out);
            return;
        }
        out.println(TextTable.printable(Column.heading(subject.kind()) + " " + subject.id() + ", as of load "
                + inquiry.inputs().load()));
        List<StoredSeries> series = inquiry.series(subject, shown);
        if (subject.holder() != null && series.isEmpty()) {
            out.println("It has no hours in " + shown + ".");
        }
        subject.tables().forEach(table -> table.print(out));
        List<Listing<?>> history = subject.holder() == null
                ? List.of(year(inquiry, subject, shown), documents(inquiry, subject), trueUps(inquiry, subject))
                : List.of(
                        StoredSeries.summary(series, shown),
                        StoredSeries.hours(series, false),
                        inquiry.figures(subject, shown));
        history.stream()
                .filter(table -> !table.isEmpty())
                .forEach(table -> table.first(MOST_ROWS).print(out));
    }

    private static Listing<?> year(Inquiry inquiry, Subject customer, YearMonth last) {
        return Listing.of("Twelve months", inquiry.year(customer, last))
                .text("month", Inquiry.CustomerMonth::month)
                .money("charges", Inquiry.CustomerMonth::charges)
                .number("metered_kwh", Inquiry.CustomerMonth::meteredKwh)
                .number("bought_kwh", Inquiry.CustomerMonth::boughtKwh);
    }

    private static Listing<?> documents(Inquiry inquiry, Subject customer) {
        return Listing.of("Documents", inquiry.documents(customer))
                .text("number", Invoice::number)
                .text("type", each -> each.type().id())
                .text("month", Invoice::billMonth)
                .text("issued", Invoice::issued)
                .money("total", Invoice::total)
                .text("reverses", Invoice::reverses);
    }

    private static Listing<?> trueUps(Inquiry inquiry, Subject customer) {
        return Listing.of("Pending true-ups", inquiry.pendingTrueUps(customer))
                .text("month", PendingTrueUps.Pending::month)
                .text("corrects", PendingTrueUps.Pending::invoice)
                .money("amount", PendingTrueUps.Pending::amount)
                .text("cause", PendingTrueUps.Pending::cause);
    }
}
