package org.tailrace.cli;

import java.util.concurrent.Callable;
import org.tailrace.job.Request;
import org.tailrace.loading.Withdrawal;
import org.tailrace.model.Machine;
import org.tailrace.model.Reasons;
import org.tailrace.report.TextTable;
import org.tailrace.store.Store;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "unload",
        description = "Withdraw a load. It stays on record, and true-ups follow.",
        footer = {
            "%nIt is refused while later rows or readings name what only this load brought.",
            "%nExamples:",
            "  tailrace unload 7 --check",
            "  tailrace unload 7"
        })
final class UnloadCommand implements Callable<Integer> {
    @ParentCommand
    private Tailrace tailrace;

    @Parameters(paramLabel = "LOAD", description = "Its number, as `tailrace loads` lists it.")
    private int load;

    @Option(names = "--reason", paramLabel = "TEXT", description = "Why; customers read it on a true-up.")
    private String reason = "";

    @Option(names = "--check", description = "Say what withdrawing it would do, and change nothing.")
    private boolean check;

    @Override
    public Integer call() {
        try (Store store = tailrace.openStore()) {
            Withdrawal withdrawal = Withdrawal.of(
                    store,
                    load,
                    Machine.user(),
                    Reasons.optional(reason),
                    check,
                    run -> Request.of(run).command());
            tailrace.out()
                    .println(
                            check
                                    ? "Load " + load + " can be withdrawn. Nothing was changed."
                                    : "Load " + load + " is withdrawn, by load " + withdrawal.number() + ".");
            withdrawal.effects().forEach(effect -> tailrace.out().println(TextTable.printable(effect)));
            return Exit.DONE;
        }
    }
}
