package org.tailrace.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.YearMonth;
import java.util.List;
import java.util.Random;
import org.tailrace.api.InvoiceSummary;
import org.tailrace.api.RefusedException;
import org.tailrace.api.RunRequest;
import org.tailrace.api.RunResult;
import org.tailrace.api.Tailrace;
import org.tailrace.api.TailraceException;
import org.tailrace.store.Location;

/** Another system of the office, which bills through {@code org.tailrace.api} and is held to the same promises. */
final class JavaProgram {
    private JavaProgram() {}

    static void run(Office office, Random dice) {
        YearMonth month = office.someMonth(dice);
        String who = Office.any(Office.STAFF, dice);
        Command line = BillingMoves.run(office, who, month, month);
        office.give(Command.indirect(who, line.text() + ", from Java", unused -> call(office, month))
                .issuing(line.mayIssue())
                .then(line.afterwards())
                .then(answer -> assertThat(answer.issued())
                        .as("A run's result has all that it issued")
                        .allMatch(document -> !answer.isDone() || answer.words().contains(document.number()))));
    }

    private static Command.Answer call(Office office, YearMonth month) {
        Location at = office.desk().location();
        try (Tailrace tailrace = Tailrace.store(at.home())
                .server(at.url(), at.user(), at.password())
                .job(office.jobFile())
                .out(office.out())
                .open()) {
            RunResult result = tailrace.run(RunRequest.of(month).withIssueDate(office.today()));
            String words = result.issued().stream().map(InvoiceSummary::number).toList()
                    + (result.newerLoads() ? " Newer loads exist." : "");
            return new Command.Answer(result.isComplete() ? 0 : 3, words, List.of());
        } catch (TailraceException e) {
            return new Command.Answer(e instanceof RefusedException ? 2 : 1, e.getMessage(), List.of());
        }
    }
}
