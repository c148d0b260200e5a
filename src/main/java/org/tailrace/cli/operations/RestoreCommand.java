package org.tailrace.cli.operations;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.tailrace.cli.terminal.Exit;
import org.tailrace.cli.terminal.Shown;
import org.tailrace.cli.terminal.Subcommand;
import org.tailrace.office.Backups;
import org.tailrace.office.Office;
import org.tailrace.policy.OfficeClock;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "restore",
        description = "Fill an empty store from a backup, all or nothing.",
        footer = {
            "%nA backup from an older release is upgraded. The store may be embedded or on a server, wherever it came from.",
            "%nExamples:",
            "  tailrace restore tailrace-2021-04-05.zip --data /var/lib/tailrace/restored",
            "  tailrace restore tailrace-2021-04-05.zip --check"
        })
public final class RestoreCommand extends Subcommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "A file that `tailrace backup` wrote.")
    private Path file;

    @Option(names = "--check", description = "Only check the file against its checksums. No store is touched.")
    private boolean check;

    @Override
    public Integer call() throws IOException {
        tailrace.progress().begin("checking the backup", 0);
        try (Backups.Checked backup = Backups.open(file)) {
            String contents = backup.contents() + ", as of "
                    + Shown.time(
                            backup.takenAt(),
                            OfficeClock.withoutStore(tailrace.settings().clock()));
            if (check) {
                tailrace.progress().clear();
                say(file + " is whole: " + contents + ".");
            } else {
                restore(backup, contents);
            }
            return Exit.DONE;
        }
    }

    private void restore(Backups.Checked backup, String contents) {
        Office office = tailrace.office();
        tailrace.progress().begin("restoring", 0);
        backup.restoreInto(office).forEach(table -> note("Left out the table " + table + ", which is not Tailrace's."));
        tailrace.progress().clear();
        say("Restored " + contents + ", into " + office.location() + ".");
        office.runs()
                .unfinished()
                .ifPresent(run -> say("Run " + run.number() + " was unfinished then; `tailrace restart` finishes it."));
        say("Invoices issued after the backup are not in it, and their numbers will be used again."
                + " Keep the output folder: a different bill is then stopped before it takes one.");
        say("Mail sent and batches posted since are forgotten too, so follow the runbook before `send` or `post`.");
    }
}
