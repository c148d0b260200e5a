package org.tailrace.cli;

import java.io.PrintWriter;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tailrace.policy.OfficeClock;
import org.tailrace.report.Csv;
import org.tailrace.report.TextTable;
import org.tailrace.store.Audit;
import org.tailrace.store.Store;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "audit",
        description = "Show who did what, and when.",
        footer = {"%nExamples:", "  tailrace audit", "  tailrace audit --since 2021-04-01 --csv > audit.csv"})
final class AuditCommand implements Callable<Integer> {
    private static final int LATEST = 50;

    @ParentCommand
    private Tailrace tailrace;

    @Option(
            names = "--since",
            paramLabel = "DATE",
            description = "Everything from this day on. Default: the latest 50.")
    private @Nullable LocalDate since;

    @Option(names = "--csv", description = "Print CSV, with times in UTC. Without --since, the whole record.")
    private boolean csv;

    @Override
    public Integer call() {
        try (Store store = tailrace.openStore()) {
            OfficeClock clock = tailrace.clock(store);
            Instant from = since == null
                    ? Instant.EPOCH
                    : since.atStartOfDay(clock.zone()).toInstant();
            List<Audit.Action> actions = store.audit().since(from);
            if (csv) {
                Csv rows = new Csv(tailrace.out(), "at", "who", "action");
                actions.forEach(action -> rows.row(action.at(), action.who(), action.what()));
            } else {
                print(actions, since == null ? Math.max(0, actions.size() - LATEST) : 0, clock, tailrace.out());
            }
            return Exit.DONE;
        }
    }

    private static void print(List<Audit.Action> actions, int skipped, OfficeClock clock, PrintWriter out) {
        if (actions.isEmpty()) {
            out.println("Nothing is on record.");
            return;
        }
        TextTable table = new TextTable("When", "Who", "What");
        actions.stream()
                .skip(skipped)
                .forEach(action -> table.row(Shown.time(action.at(), clock), action.who(), action.what()));
        table.print(out, "");
        if (skipped > 0) {
            out.println("--since DATE shows the " + skipped + " before these.");
        }
    }
}
