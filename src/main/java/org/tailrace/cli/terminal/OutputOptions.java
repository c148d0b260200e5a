package org.tailrace.cli.terminal;

import java.nio.file.Path;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.tailrace.job.Request;
import org.tailrace.policy.OfficeClock;
import picocli.CommandLine.Option;

/** The options of the commands that issue something. */
public final class OutputOptions {
    @Option(names = "--out", paramLabel = "DIR", description = "Where to write each month's folder. Default: out.")
    @Nullable
    public Path out;

    @Option(names = "--issue-date", paramLabel = "DATE", description = "The date on the documents. Default: today.")
    private @Nullable LocalDate issueDate;

    public LocalDate issueDate(OfficeClock clock) {
        return issueDate == null ? clock.today() : issueDate;
    }

    /** Tells a request whether its date was asked for. */
    public Request dated(Request request) {
        return issueDate == null ? request : request.dated(issueDate);
    }
}
