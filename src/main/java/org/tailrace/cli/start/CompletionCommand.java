package org.tailrace.cli.start;

import java.util.concurrent.Callable;
import org.tailrace.cli.terminal.Exit;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = CompletionCommand.NAME,
        description = "Print the script that completes commands in bash and zsh.",
        footer = {"%nExample:", "  source <(tailrace completion)"})
public final class CompletionCommand implements Callable<Integer> {
    public static final String NAME = "completion";

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() {
        spec.commandLine()
                .getOut()
                .print(AutoComplete.bash("tailrace", spec.root().commandLine()));
        return Exit.DONE;
    }
}
