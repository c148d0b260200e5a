package org.tailrace.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicReference;
import org.tailrace.model.Decimals;
import org.tailrace.model.Machine;
import org.tailrace.model.Refusal;
import org.tailrace.report.OutputFolder;
import org.tailrace.store.Store;
import org.tailrace.store.backup.Backup;
import org.tailrace.store.backup.BackupFile;
import org.tailrace.store.backup.Manifest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "backup",
        description = "Write the whole store to one file.",
        footer = {
            "%nIt works while a run is going. The file appears whole or not at all, and replaces only an earlier backup.",
            "%nExample:",
            "  tailrace backup /mnt/backups/tailrace-2021-04-05.zip"
        })
final class BackupCommand implements Callable<Integer> {
    @ParentCommand
    private Tailrace tailrace;

    @Parameters(paramLabel = "FILE", description = "The file to write.")
    private Path file;

    @Override
    public Integer call() {
        if (Files.exists(file) && !BackupFile.isOne(file)) {
            throw new Refusal(file + (Files.isDirectory(file) ? " is a folder" : " exists and is no backup")
                    + ". Give the name of a new file.");
        }
        try (Store store = tailrace.openStore()) {
            // A mistyped --data must not replace last night's backup with an empty one.
            if (store.loads().latest() == 0) {
                throw new Refusal("Nothing has been loaded into the store at " + store.location()
                        + ", so there is nothing to back up.");
            }
            tailrace.progress().begin("backing up", 0);
            var written = new AtomicReference<Manifest>();
            OutputFolder.writePrivate(file, out -> written.set(Backup.write(store, out)));
            store.audit().record(Machine.user(), "backup " + file.toAbsolutePath());
            tailrace.progress().clear();
            tailrace.out().println("Backed up " + contents(requireNonNull(written.get())) + " to " + file + ".");
            return Exit.DONE;
        }
    }

    static String contents(Manifest backup) {
        return Decimals.count(backup.rows("load"), "load") + ", " + Decimals.count(backup.rows("run"), "run") + " and "
                + Decimals.count(backup.rows("invoice"), "invoice");
    }
}
