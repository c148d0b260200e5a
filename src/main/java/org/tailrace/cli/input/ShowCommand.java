package org.tailrace.cli.input;

import java.time.YearMonth;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tailrace.cli.terminal.Converters;
import org.tailrace.cli.terminal.Exit;
import org.tailrace.cli.terminal.ListingOptions;
import org.tailrace.cli.terminal.Subcommand;
import org.tailrace.inquiry.CustomerListings;
import org.tailrace.inquiry.Inquiry;
import org.tailrace.inquiry.StoredSeries;
import org.tailrace.inquiry.Subject;
import org.tailrace.office.Office;
import org.tailrace.report.listing.Column;
import org.tailrace.report.listing.Listing;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "show",
        description = "Show what is stored of a customer, contract, point, meter or area.",
        footer = {
            "%nWith --csv it prints a customer's twelve months, or every hour of anything else.",
            "%nExamples:",
            "  tailrace show CEDARGAP",
            "  tailrace show M-11 --month 2021-03 --csv > hours.csv"
        })
public final class ShowCommand extends Subcommand implements Callable<Integer> {
    private static final int MOST_ROWS = 24;

    @Parameters(paramLabel = "ID", description = "Its id.")
    private String id;

    @Option(names = "--month", paramLabel = "M", description = "Default: the last for which anything of it is stored.")
    private @Nullable YearMonth month;

    @Mixin
    private ListingOptions listing;

    @Override
    public Integer call() {
        Office office = tailrace.office();
        return office.consistently(() -> {
            Inquiry inquiry = office.inquiry();
            List<Subject> subjects = Subject.named(id, inquiry.registers());
            if (subjects.isEmpty()) {
                throw Subject.unknown(id, inquiry.registers());
            }
            // One file holds one table, and that is of the hours if the id has any.
            (listing.csv ? subjects.subList(subjects.size() - 1, subjects.size()) : subjects)
                    .forEach(subject -> show(subject, inquiry));
            return Exit.DONE;
        });
    }

    private void show(Subject subject, Inquiry inquiry) {
        YearMonth shown =
                month != null ? month : inquiry.latestMonth(subject).orElseGet(() -> Converters.month("previous"));
        if (listing.csv) {
            listing.print(
                    subject.holder() == null
                            ? CustomerListings.year(inquiry, subject, shown)
                            : StoredSeries.hours(inquiry.series(subject, shown), true));
            return;
        }
        say(Column.heading(subject.kind()) + " " + subject.id() + ", as of load " + inquiry.load());
        List<StoredSeries> series = inquiry.series(subject, shown);
        if (subject.holder() != null && series.isEmpty()) {
            say("It has no hours in " + shown + ".");
        }
        subject.tables().forEach(table -> table.print(out()));
        List<Listing<?>> history = subject.holder() == null
                ? List.of(
                        CustomerListings.year(inquiry, subject, shown),
                        CustomerListings.documents(inquiry, subject),
                        CustomerListings.trueUps(inquiry, subject))
                : List.of(
                        StoredSeries.summary(series, shown),
                        StoredSeries.hours(series, false),
                        inquiry.figures(subject, shown));
        history.stream()
                .filter(table -> !table.isEmpty())
                .forEach(table -> table.first(MOST_ROWS).print(out()));
    }
}
