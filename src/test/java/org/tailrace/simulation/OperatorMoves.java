package org.tailrace.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.tailrace.Desk;

/** Policies, job settings, unfinished runs and backups. */
final class OperatorMoves {
    static final List<Move> ALL = List.of(
            new Move(3, OperatorMoves::changeAPolicy),
            new Move(3, OperatorMoves::changeTheJob),
            new Move(3, OperatorMoves::dealWithARun),
            new Move(1, OperatorMoves::moveTheStore));

    private OperatorMoves() {}

    private static void changeAPolicy(Office office, Random dice) {
        String change = Office.any(
                List.of(
                        "approval none",
                        "approval unusual",
                        "approval all",
                        "approve-late-charges yes",
                        "approve-late-charges no",
                        "second-person yes",
                        "second-person no",
                        "strict-inputs yes",
                        "strict-inputs no",
                        "strict-dates yes",
                        "unusual-change-pct 60",
                        "clock America/Denver",
                        "closed-through " + office.someMonth(dice)),
                dice);
        office.give(Command.of("otto", List.of(("policy " + change).split(" "))));
    }

    private static void changeTheJob(Office office, Random dice) {
        switch (dice.nextInt(8)) {
            case 0, 1 ->
                office.job.put(
                        "account.receivable" + Office.any(List.of("", ".swpa", ".coop"), dice),
                        "12" + dice.nextInt(4) + "0 Receivable");
            case 2 -> office.job.put("account.cash", "10" + dice.nextInt(3) + "0 Cash");
            case 3 -> office.job.put("true-up-months", Office.any(List.of("1", "3", "24"), dice));
            case 4 ->
                office.job.putAll(Map.of(
                        "chunk-size",
                        Integer.toString(1 + dice.nextInt(3)),
                        "threads",
                        Integer.toString(1 + dice.nextInt(2))));
            case 5 -> office.job.put("payment-days", Integer.toString(5 + dice.nextInt(30)));
            case 6 -> office.job.put("estimate", dice.nextBoolean() ? "yes" : "no");
            default ->
                office.job.putAll(Map.of(
                        "send",
                        dice.nextBoolean() ? "yes" : "no",
                        "mail.folder",
                        office.mail.outbox().toString()));
        }
    }

    private static void dealWithARun(Office office, Random dice) {
        office.give(office.line("otto", dice.nextInt(3) == 0 ? "abandon" : "restart"));
    }

    /** The office goes on in a store that is restored from a backup, whatever was unfinished. */
    private static void moveTheStore(Office office, Random dice) {
        Path backup = office.written().resolve(office.newName("backup-") + ".zip");
        office.calm();
        office.insist(office.line("otto", "backup", backup));
        String state = office.records().state();
        List<String> billed = office.records().billed();

        Desk next = new Desk(office.folder.resolve(office.newName("store-")));
        next.tailrace("restore", backup).exits(0);
        office.moveTo(next);
        assertThat(office.records().state())
                .as("A restored store has all that the backup had")
                .isEqualTo(state);
        assertThat(office.records().billed())
                .as("A restored store has all that the backup had")
                .isEqualTo(billed);
    }
}
