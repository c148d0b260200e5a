package org.tailrace.office;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.tailrace.model.Decimals;
import org.tailrace.model.Refusal;
import org.tailrace.report.OutputFolder;
import org.tailrace.store.backup.Backup;
import org.tailrace.store.backup.BackupFile;
import org.tailrace.store.backup.Manifest;
import org.tailrace.store.backup.Restore;

/** Writes the store to one file, and fills an empty store from one. */
public final class Backups {
    private Backups() {}

    /** A backup that has been checked against its checksums. */
    public record Checked(BackupFile file) implements AutoCloseable {
        public String contents() {
            return Backups.contents(file.manifest());
        }

        public Instant takenAt() {
            return file.manifest().takenAt();
        }

        /** All or nothing. Gives the tables that it left out, which are not Tailrace's. */
        public List<String> restoreInto(Office office) {
            return Restore.into(office.store(), file, office.who());
        }

        @Override
        public void close() throws IOException {
            file.close();
        }
    }

    public static Checked open(Path file) {
        return new Checked(BackupFile.open(file));
    }

    /** Refuses to replace anything but an earlier backup. */
    public static void requireReplaceable(Path file) {
        if (Files.exists(file) && !BackupFile.isOne(file)) {
            throw new Refusal(file + (Files.isDirectory(file) ? " is a folder" : " exists and is no backup")
                    + ". Give the name of a new file.");
        }
    }

    /** Gives its contents, in words. */
    public static String write(Office office, Path file) {
        // A mistyped --data must not replace last night's backup with an empty one.
        if (office.loading().latest() == 0) {
            throw new Refusal("Nothing has been loaded into the store at " + office.location()
                    + ", so there is nothing to back up.");
        }
        office.progress().begin("backing up", 0);
        var written = new AtomicReference<Manifest>();
        OutputFolder.writePrivate(file, out -> written.set(Backup.write(office.store(), out)));
        office.staff().record("backup " + file.toAbsolutePath());
        office.progress().clear();
        return contents(requireNonNull(written.get()));
    }

    private static String contents(Manifest backup) {
        return Decimals.count(backup.rows("load"), "load") + ", " + Decimals.count(backup.rows("run"), "run") + " and "
                + Decimals.count(backup.rows("invoice"), "invoice");
    }
}
