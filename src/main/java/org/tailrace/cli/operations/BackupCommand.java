package org.tailrace.cli.operations;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.tailrace.cli.terminal.Exit;
import org.tailrace.cli.terminal.Subcommand;
import org.tailrace.office.Backups;
import org.tailrace.office.Office;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "backup",
        description = "Write the whole store to one file.",
        footer = {
            "%nIt works while a run is going. The file appears whole or not at all, and replaces only an earlier backup.",
            "%nExample:",
            "  tailrace backup /mnt/backups/tailrace-2021-04-05.zip"
        })
public final class BackupCommand extends Subcommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "The file to write.")
    private Path file;

    @Override
    public Integer call() {
        Backups.requireReplaceable(file);
        Office office = tailrace.office();
        say("Backed up " + Backups.write(office, file) + " to " + file + ".");
        return Exit.DONE;
    }
}
