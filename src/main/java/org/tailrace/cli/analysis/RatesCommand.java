package org.tailrace.cli.analysis;

import java.nio.file.Path;
import java.time.YearMonth;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tailrace.cli.terminal.Exit;
import org.tailrace.cli.terminal.ListingOptions;
import org.tailrace.cli.terminal.Shown;
import org.tailrace.cli.terminal.Subcommand;
import org.tailrace.inquiry.SuccessorFile;
import org.tailrace.job.Settings;
import org.tailrace.model.Refusal;
import org.tailrace.office.Office;
import org.tailrace.report.listing.Listing;
import org.tailrace.report.pdf.Templates;
import org.tailrace.report.rates.RateReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "rates",
        description = "Show every rate in force, with the worksheets that derive them.",
        footer = {
            "%nA worksheet that lacks a figure says which, and shows the row that supplies it.",
            "%nExamples:",
            "  tailrace rates --month 2021-03",
            "  tailrace rates --history swpa.peaking.adder",
            "  tailrace rates --month 2027-01 --out for-review/",
            "  tailrace rates --month 2025-06 --successor swpa.peaking.schedule > p-23.csv"
        })
public final class RatesCommand extends Subcommand implements Callable<Integer> {
    @Option(names = "--month", paramLabel = "M", description = "2021-03, or previous.")
    private @Nullable YearMonth month;

    @Option(
            names = "--history",
            arity = "0..1",
            paramLabel = "NAME",
            description = "Show instead each value that a rate has had, or that every rate has.")
    private @Nullable String history;

    @Mixin
    private ListingOptions listing;

    @Option(names = "--out", paramLabel = "DIR", description = "Also write them to DIR/rates-M, as text, CSV and PDF.")
    private @Nullable Path out;

    @Option(
            names = "--successor",
            paramLabel = "RATE",
            description =
                    "Print instead a rates file to fill in for the successor of a schedule, such as swpa.peaking.schedule.")
    private @Nullable String successor;

    @Override
    public Integer call() {
        if (history != null && month == null && out == null && successor == null) {
            Office office = tailrace.office();
            Listing<?> values = office.answers().rateHistory(history);
            listing.print(
                    listing.csv ? values : values.withTimes(time -> Shown.time(time, office.clock())),
                    history + " has had no value.");
            return Exit.DONE;
        }
        if (month == null || history != null || listing.csv) {
            throw new Refusal(
                    "Give either --month or --history. Only --history takes --csv, and it takes no other option.");
        }
        return ofMonth(month);
    }

    private int ofMonth(YearMonth month) {
        Settings settings = tailrace.settings();
        if (successor != null && out != null) {
            throw new Refusal("--successor prints one file, so it takes no --out. Keep it with > successor.csv.");
        }
        Office office = tailrace.office(settings);
        if (successor != null) {
            Listing<?> file = SuccessorFile.of(office.inquiry(), successor, month);
            file.writeCsv(out());
            note(
                    file.isEmpty()
                            ? "Every figure has been restated or confirmed."
                            : "Give each row its value, or the word same to confirm the old one, and load the file. A source such as P-23 §2.1 puts that section on the bills.");
            return Exit.DONE;
        }
        RateReport report = office.inquiry().rates(month);
        report.text().lines().forEach(this::say);
        if (out != null) {
            Templates templates = settings.output().templates().get();
            Path folder = report.write(out, templates, settings.sample(), settings.csvBom());
            say("");
            say("The rate sheets and worksheets are in " + Shown.path(folder));
        }
        return Exit.DONE;
    }
}
