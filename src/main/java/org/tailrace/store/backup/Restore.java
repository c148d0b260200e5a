package org.tailrace.store.backup;

import static org.tailrace.store.backup.SchemaTables.quoted;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.springframework.jdbc.UncategorizedSQLException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.tailrace.model.Refusal;
import org.tailrace.store.Audit;
import org.tailrace.store.Migrations;
import org.tailrace.store.RunLock;
import org.tailrace.store.Store;

/** Fills an empty store from a backup, in one transaction. */
public final class Restore {
    private static final String SCRATCH = "tailrace_restoring";

    private final Store store;
    private final SchemaTables schema;
    private final BackupFile backup;

    private Restore(Store store, BackupFile backup) {
        this.store = store;
        this.schema = new SchemaTables(store);
        this.backup = backup;
    }

    /** Gives the backup's tables that were left out because no migration makes them, as in a schema that is shared. */
    public static List<String> into(Store store, BackupFile backup, String who) {
        RunLock lock = RunLock.take(store, who);
        try {
            return store.inTransaction(() -> {
                List<String> foreign = new Restore(store, backup).fill();
                store.audit()
                        .record(
                                who,
                                Audit.RESTORE + backup.path().toAbsolutePath() + ", taken at "
                                        + backup.manifest().takenAt());
                return foreign;
            });
        } finally {
            lock.close();
        }
    }

    private List<String> fill() {
        Set<String> tables = schema.tables().keySet();
        // This also keeps other writers out until the end.
        triggers("disable");
        for (String table : tables) {
            if (store.sql("select exists (select from " + quoted(table) + ")")
                    .query(Boolean.class)
                    .single()) {
                throw new Refusal("The store at " + store.location() + " is not empty (table " + table
                        + "), and a restore replaces nothing."
                        + " Restore into a new folder with --data, or into a new database.");
            }
        }
        List<String> foreign = backup.manifest().format() == Migrations.FORMAT ? copyIn() : copyInAndUpgrade();
        triggers("enable");
        tables.forEach(table -> execute("analyze " + quoted(table)));
        return foreign;
    }

    /** Fills the current schema, which has the backup's format. */
    private List<String> copyIn() {
        Map<String, Manifest.Part> parts = new TreeMap<>();
        backup.manifest().tables().forEach(part -> parts.put(part.table(), part));
        for (String table : schema.tables().keySet()) {
            Optional.ofNullable(parts.remove(table)).ifPresent(this::copyIn);
        }
        setSequences(backup.manifest().sequences());
        return List.copyOf(parts.keySet());
    }

    private void copyIn(Manifest.Part part) {
        String sql = "copy %s (%s) from stdin (format binary)".formatted(quoted(part.table()), quoted(part.columns()));
        try (InputStream rows = backup.rows(part)) {
            schema.copy().copyIn(sql, rows);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (SQLException e) {
            throw new UncategorizedSQLException("restore", sql, e);
        }
    }

    /** Builds the old store in a schema of its own, migrates it there, and copies what comes of it. */
    private List<String> copyInAndUpgrade() {
        String home = store.sql("select current_schema").query(String.class).single();
        int format = backup.manifest().format();
        execute("create schema " + SCRATCH + "; set local search_path = " + SCRATCH);
        Migrations.scripts(1, format).forEach(this::migrate);
        triggers("disable");
        List<String> foreign = copyIn();
        triggers("enable");
        Migrations.scripts(format + 1, Migrations.FORMAT).forEach(this::migrate);
        Map<String, List<String>> tables = schema.tables();
        Map<String, Long> sequences = schema.sequences();

        execute("set local search_path = " + quoted(home));
        tables.forEach(
                (table, columns) -> execute("insert into %1$s (%2$s) overriding system value select %2$s from %3$s.%1$s"
                        .formatted(quoted(table), quoted(columns), SCRATCH)));
        setSequences(sequences);
        execute("set constraints all immediate; drop schema " + SCRATCH + " cascade");
        return foreign;
    }

    /** The ledger's triggers judge rows in the order of issue, which a backup does not keep. Foreign keys stay in force. */
    private void triggers(String change) {
        execute("set constraints all immediate");
        schema.tables()
                .keySet()
                .forEach(table -> execute("alter table " + quoted(table) + " " + change + " trigger user"));
    }

    private void setSequences(Map<String, Long> values) {
        values.forEach((name, value) -> store.sql("select setval(to_regclass(?), ?)")
                .params(quoted(name), value)
                .query()
                .listOfRows());
    }

    /** The driver would have all of a script described before any of it ran, and so miss a column that it adds and then fills. */
    private void migrate(String script) {
        execute("do $restore$ begin execute $script$" + script + "$script$; end $restore$");
    }

    private void execute(String sql) {
        new JdbcTemplate(store.dataSource()).execute(sql);
    }
}
