package org.tailrace.job;

import java.time.LocalDate;
import org.tailrace.job.config.MonthContext;
import org.tailrace.ledger.Draft;
import org.tailrace.model.Internal;
import org.tailrace.model.Provider;
import org.tailrace.model.Rated;
import org.tailrace.report.pdf.Pages;
import org.tailrace.report.pdf.Stationery;
import org.tailrace.report.pdf.Templates;
import org.tailrace.store.Json;
import org.tailrace.store.Migrations;
import org.tailrace.tariff.catalog.Tariffs;

/** Readies the libraries that a run will need, each on a core that would idle at that point of its start. */
@Internal
public final class Warming {
    private Warming() {}

    /** What a {@link PendingRequest} is written with, while the options are read. */
    public static void json() {
        aside(() -> Json.bytes(Rated.NOTHING));
    }

    /** While the store opens. */
    public static void jobs() {
        aside(Warming::readyJobs);
    }

    /** While the input is loaded. */
    public static void bills() {
        aside(Warming::readyBills);
    }

    /** For a command that loads nothing, and so has only the opening of the store to wait for. */
    public static void jobsAndBills() {
        aside(() -> {
            readyJobs();
            readyBills();
        });
    }

    private static void readyJobs() {
        Migrations.warmUp();
        MonthContext.warmUp();
        Tariffs.definitions();
    }

    private static void readyBills() {
        Json.read(Json.bytes(Draft.of(Rated.NOTHING)), Draft.class);
        new Pages(Stationery.of(Templates.read(null), Provider.SWPA), "", "", "").finish("", LocalDate.EPOCH);
    }

    private static void aside(Runnable warming) {
        Thread thread = new Thread(warming, "warm-up");
        // Whatever goes wrong here goes wrong again, and is reported, where the work is really done.
        thread.setUncaughtExceptionHandler((unused, thrown) -> {});
        thread.setDaemon(true);
        thread.start();
    }
}
