package org.tailrace.cli.billing;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.tailrace.cli.terminal.InputOptions;
import org.tailrace.cli.terminal.OutputOptions;
import org.tailrace.cli.terminal.RunReport;
import org.tailrace.cli.terminal.Subcommand;
import org.tailrace.job.PendingRequest;
import org.tailrace.job.Request;
import org.tailrace.job.Settings;
import org.tailrace.job.Warming;
import org.tailrace.model.MonthRange;
import org.tailrace.office.Office;
import org.tailrace.policy.OfficeClock;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "run",
        description = "Bill a month: issue its invoices and write its files.",
        footer = {
            "%nRunning a finished month again changes nothing. After a hold, supply what it lacks and run again:",
            "just that invoice is issued.",
            "%nExamples:",
            "  tailrace run --month 2021-03 --input march/",
            "  tailrace run --month previous --job nightly",
            "  tailrace run --month 2021-01..2021-03 --preview --input new-rates.csv"
        })
public final class RunCommand extends Subcommand implements Callable<Integer> {
    @Option(
            names = "--month",
            required = true,
            paramLabel = "M[..M]",
            description = "2021-03, 2021-01..2021-03, or previous.")
    private MonthRange months;

    @Option(names = "--input", paramLabel = "PATH", arity = "1..*", description = "Files or folders to load first.")
    private List<Path> input = List.of();

    @Option(names = "--preview", description = "Write drafts, by default to out/preview. Issue and store nothing.")
    private boolean preview;

    @Option(names = "--workers", description = "Hand rating and rendering to `tailrace worker` processes.")
    private boolean workers;

    @Mixin
    private OutputOptions output;

    @Mixin
    private InputOptions reading;

    @Override
    public Integer call() {
        Warming.jobs();
        Settings job = tailrace.settings(output.out);
        Settings settings = preview && output.out == null
                ? job.with("out", job.out().resolve("preview").toString())
                : job;
        List<Path> paths = input.isEmpty() ? settings.folder("input").stream().toList() : input;
        Request.Input files = reading.of(paths, settings);
        Function<OfficeClock, Request> asked =
                clock -> output.dated(Request.run(months, files, output.issueDate(clock), settings))
                        .withWorkers(workers);
        Request early = asked.apply(OfficeClock.withoutStore(settings.clock()));
        if (!preview) {
            PendingRequest.record(tailrace.location(), early);
        }
        Office office = tailrace.office(settings);
        Warming.bills();
        OfficeClock clock = office.clock();
        Request request = asked.apply(clock);
        RunReport report = new RunReport(out());
        return preview
                ? report.print(office.monthEnd().preview(request, office.who()), clock)
                : report.print(office.monthEnd().run(request, office.who()), clock);
    }
}
