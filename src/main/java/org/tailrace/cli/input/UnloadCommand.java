package org.tailrace.cli.input;

import java.util.concurrent.Callable;
import org.tailrace.cli.terminal.Exit;
import org.tailrace.cli.terminal.Subcommand;
import org.tailrace.loading.Withdrawal;
import org.tailrace.model.Reasons;
import org.tailrace.office.Office;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "unload",
        description = "Withdraw a load. It stays on record, and true-ups follow.",
        footer = {
            "%nIt is refused while later rows or readings name what only this load brought.",
            "%nExamples:",
            "  tailrace unload 7 --check",
            "  tailrace unload 7"
        })
public final class UnloadCommand extends Subcommand implements Callable<Integer> {
    @Parameters(paramLabel = "LOAD", description = "Its number, as `tailrace loads` lists it.")
    private int load;

    @Option(names = "--reason", paramLabel = "TEXT", description = "Why; customers read it on a true-up.")
    private String reason = "";

    @Option(names = "--check", description = "Say what withdrawing it would do, and change nothing.")
    private boolean check;

    @Override
    public Integer call() {
        Office office = tailrace.office();
        Withdrawal withdrawal = office.loading().withdraw(load, Reasons.optional(reason), check);
        say(
                check
                        ? "Load " + load + " can be withdrawn. Nothing was changed."
                        : "Load " + load + " is withdrawn, by load " + withdrawal.number() + ".");
        withdrawal.effects().forEach(this::say);
        return Exit.DONE;
    }
}
