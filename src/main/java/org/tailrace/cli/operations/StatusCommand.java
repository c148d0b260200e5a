package org.tailrace.cli.operations;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tailrace.approval.WaitingLateCharges;
import org.tailrace.cli.terminal.Exit;
import org.tailrace.cli.terminal.RunReport;
import org.tailrace.cli.terminal.Shown;
import org.tailrace.cli.terminal.Subcommand;
import org.tailrace.job.RunStatus;
import org.tailrace.job.Status;
import org.tailrace.job.StatusJson;
import org.tailrace.ledger.PendingTrueUps;
import org.tailrace.model.Decimals;
import org.tailrace.office.Office;
import org.tailrace.policy.OfficeClock;
import org.tailrace.report.listing.Column;
import org.tailrace.report.listing.Listing;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "status",
        description = "Show runs, steps, holds, pending true-ups and deadlines.",
        footer = {
            "%nIt works while a run is going, and exits with 0 whatever it finds.",
            "%nExamples:",
            "  tailrace status",
            "  tailrace status --json"
        })
public final class StatusCommand extends Subcommand implements Callable<Integer> {
    private static final int MOST_DEADLINES = 15;

    @Option(names = "--json", description = "Print JSON, for monitoring.")
    private boolean json;

    @Option(names = "--today", paramLabel = "DATE", description = "Show the deadlines as of this date.")
    private @Nullable LocalDate asOf;

    @Override
    public Integer call() {
        Office office = tailrace.office();
        LocalDate today = asOf == null ? office.today() : asOf;
        Status status = office.runs().status(today);
        if (json) {
            out().print(StatusJson.of(status) + System.lineSeparator());
        } else {
            print(office, status, today);
        }
        return Exit.DONE;
    }

    private void print(Office office, Status status, LocalDate today) {
        say("Store " + status.store()
                + (status.latestLoad() == 0 ? ": nothing loaded." : ", at load " + status.latestLoad() + "."));
        if (status.lockHolder() != null) {
            say("Locked by " + status.lockHolder() + ".");
        }
        if (status.cutOff() != null) {
            say("`" + status.cutOff() + "` was cut off before it began."
                    + " Take it up with `tailrace restart`, or give it up with `tailrace abandon`.");
        }
        printRuns(status.runs(), office.clock());
        new RunReport(out()).holds(status.holds());
        new RunReport(out())
                .undelivered(status.undelivered().stream()
                        .map(each -> each.month() + " " + each.inWords())
                        .toList());
        status.unwritten()
                .forEach(month -> say("The files of " + month
                        + " are out of date. Repeat the command that could not write them, or give `tailrace export --month "
                        + month + "`."));
        if (status.unmatched() > 0) {
            say(Decimals.count(status.unmatched(), "unmatched receipt")
                    + ", which `tailrace receivables --unmatched` lists.");
        }
        office.approvals().lateCharges().stream()
                .collect(groupingBy(WaitingLateCharges.Draft::through, TreeMap::new, counting()))
                .forEach((through, count) ->
                        say(Decimals.count(count, "draft") + " of late charges, which `tailrace late-charges --through "
                                + through + " --waiting` lists."));
        printTrueUps(status.trueUps());
        status.voided()
                .forEach(month -> say(month.month() + " " + month.account().customer() + ": " + month.invoice()
                        + Optional.ofNullable(status.unbillable().get(month.invoice()))
                                .map(why -> " is void, and the month cannot be billed again yet. " + why)
                                .orElse(" is void; the next run bills the month afresh.")));
        if (!status.deadlines().isEmpty()) {
            say("");
            say("Deadlines");
            status.deadlines().stream()
                    .limit(MOST_DEADLINES)
                    .forEach(deadline -> say("  " + deadline.date()
                            + (deadline.date().isBefore(today) ? " overdue  " : "          ") + deadline.action()));
            if (status.deadlines().size() > MOST_DEADLINES) {
                say("  and " + (status.deadlines().size() - MOST_DEADLINES) + " more, which --json lists");
            }
        }
    }

    private void printRuns(List<RunStatus> runs, OfficeClock clock) {
        say("");
        if (runs.isEmpty()) {
            say("No runs yet.");
            return;
        }
        Listing.of("", runs)
                .number("run", run -> String.valueOf(run.run()))
                .text("command", RunStatus::command)
                .text("state", run -> run.state() + (run.attempts() > 1 ? ", attempt " + run.attempts() : ""))
                .text("started", run -> Shown.time(run.startedAt(), clock))
                .number(
                        "took",
                        run -> run.endedAt() == null
                                ? ""
                                : Shown.seconds(Duration.between(run.startedAt(), run.endedAt())
                                        .toMillis()))
                .number("load", run -> Objects.toString(run.load(), ""))
                .text("by", RunStatus::startedBy)
                .print(out());

        RunStatus latest = runs.get(0);
        List<RunStatus.Step> steps = latest.steps().stream()
                .filter(step -> step.items() > 0
                        || !step.status().equals("done")
                        || List.of("load", "export").contains(step.name()))
                .toList();
        Listing.of("Steps of run " + latest.run(), steps)
                .text("month", RunStatus.Step::month)
                .text("step", RunStatus.Step::name)
                .text("state", RunStatus.Step::status)
                .number("items", step -> step.items() == 0 ? "" : String.valueOf(step.items()))
                .number("took", step -> Shown.seconds(step.millis()))
                .print(out());
        if (!latest.next().isEmpty()) {
            say("");
            say("Run " + latest.run() + " " + (latest.state().equals("refused") ? "was " : "") + latest.state() + ".");
            latest.failure().lines().forEach(line -> say("  " + line));
            say("  " + latest.next());
            say("  Log: " + latest.log());
        }
    }

    private void printTrueUps(PendingTrueUps trueUps) {
        say("");
        if (trueUps.months().isEmpty() && trueUps.notReviewed() == 0) {
            say("No true-ups are pending.");
            return;
        }
        say("Pending true-ups. They ride on the next invoices; `tailrace rebill` issues them now.");
        Listing.of("", trueUps.months())
                .text("month", PendingTrueUps.Pending::month)
                .text("customer", pending -> pending.account().customer())
                .text("corrects", PendingTrueUps.Pending::invoice)
                .column("amount", Column.Kind.CHANGE, PendingTrueUps.Pending::amount)
                .text("cause", PendingTrueUps.Pending::cause)
                .print(out(), "  ");
        if (trueUps.notReviewed() > 0) {
            say("  Inputs have changed for " + Decimals.count(trueUps.notReviewed(), "more customer")
                    + "; `tailrace run --preview` computes them all.");
        }
    }
}
