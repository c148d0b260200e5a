package org.tailrace.cli.finance;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tailrace.cli.terminal.Exit;
import org.tailrace.cli.terminal.Shown;
import org.tailrace.cli.terminal.Subcommand;
import org.tailrace.office.AuditTrail;
import org.tailrace.office.Office;
import org.tailrace.policy.OfficeClock;
import org.tailrace.report.listing.Column;
import org.tailrace.report.listing.Listing;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "audit",
        description = "Show who did what, and when.",
        footer = {"%nExamples:", "  tailrace audit", "  tailrace audit --since 2021-04-01 --csv > audit.csv"})
public final class AuditCommand extends Subcommand implements Callable<Integer> {
    private static final int LATEST = 50;

    @Option(
            names = "--since",
            paramLabel = "DATE",
            description = "Everything from this day on. Default: the latest 50.")
    private @Nullable LocalDate since;

    @Option(names = "--csv", description = "Print CSV, with times in UTC. Without --since, the whole record.")
    private boolean csv;

    @Override
    public Integer call() {
        Office office = tailrace.office();
        OfficeClock clock = office.clock();
        Instant from =
                since == null ? Instant.EPOCH : since.atStartOfDay(clock.zone()).toInstant();
        List<AuditTrail.Row> actions = office.staff().actionsSince(from);
        int skipped = since == null && !csv ? Math.max(0, actions.size() - LATEST) : 0;
        Listing<AuditTrail.Row> listing = Listing.of("", actions.subList(skipped, actions.size()))
                .text(csv ? "at" : "when", AuditTrail.Row::at)
                .text("who", AuditTrail.Row::who)
                .text(csv ? "action" : "what", AuditTrail.Row::what)
                .column("detail", Column.Kind.NOTE, AuditTrail.Row::detail);
        if (csv) {
            listing.writeCsv(out());
        } else if (listing.isEmpty()) {
            say("Nothing is on record.");
        } else {
            listing.withTimes(time -> Shown.time(time, clock)).print(out());
        }
        if (skipped > 0) {
            say("--since DATE shows the " + skipped + " before these.");
        }
        return Exit.DONE;
    }
}
