package org.tailrace.cli;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the commands that issue something. */
final class OutputOptions {
    @Option(names = "--out", paramLabel = "DIR", description = "Where to write each month's folder. Default: out.")
    @Nullable
    Path out;

    @Option(names = "--issue-date", paramLabel = "DATE", description = "The date on the documents. Default: today.")
    private @Nullable LocalDate issueDate;

    LocalDate issueDate() {
        return issueDate == null ? LocalDate.now(ZoneId.systemDefault()) : issueDate;
    }
}
