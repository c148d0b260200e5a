package org.tailrace.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.security.Security;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.configuration.FluentConfiguration;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.tailrace.model.Build;
import org.tailrace.model.Failure;
import org.tailrace.model.Internal;
import org.tailrace.model.Refusal;

/** Brings a store up to this release's format with the migrations in {@code sql/}. */
public final class Migrations {
    /** The number of the last migration. A test keeps it true; knowing it spares most commands the start of Flyway. */
    public static final int FORMAT = 18;

    public static final String HISTORY = "tailrace_migration";

    private Migrations() {}

    static void bringUpToDate(Store store) {
        Location location = store.location();
        int format = formatOf(store.jdbc());
        if (format > FORMAT) {
            throw new Failure("The store at " + location + " has format " + format + ", from a newer release. Tailrace "
                    + Build.VERSION + " knows formats up to " + FORMAT
                    + ", and has changed nothing. Use the newer release.");
        }
        // A store that is in use must still open, or it could not be backed up and moved.
        if (format == 0) {
            store.encodingFault().ifPresent(fault -> {
                throw new Refusal(fault + " Nothing was stored.");
            });
        }
        if (format < FORMAT) {
            // A holder that has upgraded the store meanwhile is of this release.
            Optional<String> holder = RunLock.holder(store);
            if (holder.isPresent() && formatOf(store.jdbc()) < FORMAT) {
                throw new Failure(
                        "The store at " + location + " needs an upgrade, but an older release is running on it: "
                                + holder.get() + ". Wait for it to end.");
            }
            migrate(store.dataSource(), FORMAT);
        }
    }

    /** All in one transaction, so that a kill leaves the store in the format that it had. */
    public static void migrate(DataSource database, int format) {
        flyway(format).dataSource(database).load().migrate();
    }

    /** Readies Flyway and the driver's login, on no database. */
    @Internal
    public static void warmUp() {
        flyway(FORMAT).load();
        Security.getProviders();
    }

    private static FluentConfiguration flyway(int format) {
        return Flyway.configure()
                // With its default lock, Flyway commits its record on a second connection, after the migrations.
                .configuration(Map.of("flyway.postgresql.transactional.lock", "false"))
                .locations("classpath:sql")
                .target(Integer.toString(format))
                .group(true)
                .baselineOnMigrate(true)
                .baselineVersion("0")
                .table(HISTORY);
    }

    /** The SQL of a range of migrations, in order, for a caller that runs it in a transaction of its own. */
    public static List<String> scripts(int first, int last) {
        try {
            List<String> scripts = new ArrayList<>();
            for (int number = first; number <= last; number++) {
                scripts.add(new PathMatchingResourcePatternResolver()
                        .getResources("classpath*:sql/V" + number + "__*.sql")[0].getContentAsString(UTF_8));
            }
            return scripts;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static int formatOf(JdbcClient jdbc) {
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
