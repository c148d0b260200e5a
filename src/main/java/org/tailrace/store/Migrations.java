package org.tailrace.store;

import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.tailrace.model.Build;
import org.tailrace.model.Failure;

/** Brings a store up to this release's format with the migrations in {@code sql/}. */
final class Migrations {
    /** The number of the last migration. A test keeps it true; knowing it spares most commands the start of Flyway. */
    static final int FORMAT = 7;

    private Migrations() {}

    static void bringUpToDate(DataSource database, Location location) {
        int format = formatOf(JdbcClient.create(database));
        if (format > FORMAT) {
            throw new Failure("The store at " + location + " has format " + format + ", from a newer release. Tailrace "
                    + Build.VERSION + " knows formats up to " + FORMAT
                    + ", and has changed nothing. Use the newer release.");
        }
        if (format < FORMAT) {
            migrate(database, FORMAT);
        }
    }

    /** All in one transaction, so that a kill leaves the store in the format that it had. */
    static void migrate(DataSource database, int format) {
        Flyway.configure()
                .dataSource(database)
                .locations("classpath:sql")
                .target(Integer.toString(format))
                .group(true)
                .baselineOnMigrate(true)
                .baselineVersion("0")
                .table("tailrace_migration")
                .load()
                .migrate();
    }

    static int formatOf(JdbcClient jdbc) {
        if (!jdbc.sql("select to_regclass('tailrace_migration') is not null")
                .query(Boolean.class)
                .single()) {
            return 0;
        }
        return jdbc.sql("select coalesce(max(version::integer), 0) from tailrace_migration where success")
                .query(Integer.class)
                .single();
    }
}
