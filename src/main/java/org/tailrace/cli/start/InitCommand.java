package org.tailrace.cli.start;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tailrace.cli.terminal.Exit;
import org.tailrace.cli.terminal.Subcommand;
import org.tailrace.intake.Starter;
import org.tailrace.model.Refusal;
import org.tailrace.policy.OfficeClock;
import org.tailrace.report.OutputFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "init",
        description = "Write starter input files for a service, or an example tariff.",
        footer = {
            "%nThey bill as they are, with made-up figures. Put your own in their place.",
            "%nExamples:",
            "  tailrace init my-tariff --example cooperative",
            "  tailrace init my-input --service swpa-network --month 2021-03"
        })
public final class InitCommand extends Subcommand implements Callable<Integer> {
    @Parameters(paramLabel = "DIR", description = "A folder for the files. None is ever overwritten.")
    private Path folder;

    @Option(
            names = "--service",
            paramLabel = "S",
            description = "Such as swpa-peaking, ugp-network or wacm-generator. A wrong name lists them all.")
    private @Nullable String service;

    @Option(
            names = "--example",
            paramLabel = "NAME",
            description =
                    "Instead, a tariff definition with input for it: cooperative, transmission, agency or rocky-mountain.")
    private @Nullable String example;

    @Option(
            names = "--month",
            paramLabel = "M",
            description = "The month to bill. Default: the latest past month of the schedule's built-in term.")
    private @Nullable YearMonth month;

    @Override
    public Integer call() {
        if ((service == null) == (example == null)) {
            throw new Refusal("Give either --service or --example. See `tailrace init --help`.");
        }
        Starter starter = service != null ? Starter.of(service) : Starter.ofExample(requireNonNull(example));
        YearMonth billed = month == null
                ? starter.lastMonthInTerm(YearMonth.from(
                                OfficeClock.withoutStore(tailrace.settings().clock())
                                        .today())
                        .minusMonths(1))
                : month;
        Map<String, String> files = starter.files(billed);
        files.keySet().stream()
                .map(folder::resolve)
                .filter(Files::exists)
                .findFirst()
                .ifPresent(file -> {
                    throw new Refusal(file + " exists already, so nothing was written. Choose another folder.");
                });
        OutputFolder output = new OutputFolder(folder);
        files.forEach((name, text) -> output.write(name, text.getBytes(UTF_8)));

        String command = "tailrace run --month " + billed + " --input "
                + (folder.toString().matches("[\\w./-]+") ? folder : "\"" + folder + "\"");
        say("Wrote " + String.join(", ", files.keySet()) + " to " + folder + ".");
        say("Every name and figure in them is made up. Put your own in their place, then:");
        say("");
        say("  " + command + " --preview    # drafts; stores nothing");
        say("  " + command + "              # the real thing");
        if (!starter.lastMonthInTerm(billed).equals(billed)) {
            say("");
            say(
                    billed
                            + " is outside the schedule's built-in term. The run will show the rates row that extends it or names its successor.");
        }
        return Exit.DONE;
    }
}
