package org.tailrace.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tailrace.cli.terminal.Tailrace;
import org.tailrace.job.Causes;
import org.tailrace.model.Failure;
import org.tailrace.model.Refusal;
import org.tailrace.monitoring.MetricsFile;
import picocli.CommandLine.ParseResult;

/** Writes the job's {@code metrics-file} once a command has ended, without ever changing its exit code. */
final class MetricsReport {
    private static final Set<String> COMMANDS = Set.of("run", "rebill", "approve", "restart", "abandon", "dismiss");

    private MetricsReport() {}

    static void after(@Nullable ParseResult parsed, int exitCode, Tailrace tailrace) {
        ParseResult command = parsed == null ? null : parsed.subcommand();
        if (command == null
                || !COMMANDS.contains(command.commandSpec().name())
                || command.isUsageHelpRequested()
                || command.hasMatchedOption("--preview")) {
            return;
        }
        try {
            file(tailrace)
                    .ifPresent(file -> new MetricsFile(file)
                            .write(tailrace.location(), command.commandSpec().name(), exitCode, tailrace.timings()));
        } catch (Failure unwritable) {
            tailrace.progress()
                    .note("Warning: the job's metrics-file was not written: "
                            + Causes.find(unwritable, IOException.class)
                                    .map(Failure::describe)
                                    .orElse(unwritable.getMessage())
                            + ". Make room or allow writing there.");
        }
    }

    private static Optional<Path> file(Tailrace tailrace) {
        try {
            return tailrace.settings().folder("metrics-file");
        } catch (Refusal alreadyReported) {
            return Optional.empty();
        }
    }
}
