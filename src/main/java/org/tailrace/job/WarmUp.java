package org.tailrace.job;

import org.flywaydb.core.Flyway;
import org.tailrace.job.config.MonthContext;
import org.tailrace.ledger.Draft;
import org.tailrace.model.Rated;
import org.tailrace.store.Json;
import org.tailrace.tariff.catalog.Tariffs;

/** Readies the libraries that a run will need, on the core that would idle while the database starts. */
public final class WarmUp {
    private WarmUp() {}

    public static void start() {
        Thread thread = new Thread(
                () -> {
                    Flyway.configure();
                    MonthContext.warmUp();
                    Tariffs.definitions();
                    Json.read(Json.bytes(Draft.of(Rated.NOTHING)), Draft.class);
                },
                "warm-up");
        // Whatever goes wrong here goes wrong again, and is reported, where the work is really done.
        thread.setUncaughtExceptionHandler((unused, thrown) -> {});
        thread.setDaemon(true);
        thread.start();
    }
}
