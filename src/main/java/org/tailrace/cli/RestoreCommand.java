package org.tailrace.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.tailrace.model.Machine;
import org.tailrace.policy.OfficeClock;
import org.tailrace.store.Store;
import org.tailrace.store.backup.BackupFile;
import org.tailrace.store.backup.Restore;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "restore",
        description = "Fill an empty store from a backup, all or nothing.",
        footer = {
            "%nA backup from an older release is upgraded. The store may be embedded or on a server, wherever it came from.",
            "%nExamples:",
            "  tailrace restore tailrace-2021-04-05.zip --data /var/lib/tailrace/restored",
            "  tailrace restore tailrace-2021-04-05.zip --check"
        })
final class RestoreCommand implements Callable<Integer> {
    @ParentCommand
    private Tailrace tailrace;

    @Parameters(paramLabel = "FILE", description = "A file that `tailrace backup` wrote.")
    private Path file;

    @Option(names = "--check", description = "Only check the file against its checksums. No store is touched.")
    private boolean check;

    @Override
    public Integer call() throws IOException {
        tailrace.progress().begin("checking the backup", 0);
        try (BackupFile backup = BackupFile.open(file)) {
            String contents = BackupCommand.contents(backup.manifest()) + ", as of "
                    + Shown.time(
                            backup.manifest().takenAt(),
                            OfficeClock.withoutStore(tailrace.settings().clock()));
            if (check) {
                tailrace.progress().clear();
                tailrace.out().println(file + " is whole: " + contents + ".");
            } else {
                restore(backup, contents);
            }
            return Exit.DONE;
        }
    }

    private void restore(BackupFile backup, String contents) {
        PrintWriter out = tailrace.out();
        try (Store store = tailrace.openStore()) {
            tailrace.progress().begin("restoring", 0);
            Restore.into(store, backup, Machine.user())
                    .forEach(table ->
                            tailrace.progress().note("Left out the table " + table + ", which is not Tailrace's."));
            tailrace.progress().clear();
            out.println("Restored " + contents + ", into " + store.location() + ".");
            store.runs()
                    .unfinished()
                    .ifPresent(run -> out.println(
                            "Run " + run.number() + " was unfinished then; `tailrace restart` finishes it."));
            out.println("Invoices issued after the backup are not in it, and their numbers will be used again."
                    + " Keep the output folder: a different bill is then stopped before it takes one.");
            out.println(
                    "Mail sent and batches posted since are forgotten too, so follow the runbook before `send` or `post`.");
        }
    }
}
