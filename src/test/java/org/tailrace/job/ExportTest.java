package org.tailrace.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tailrace.Desk;
import org.tailrace.Launched;
import org.tailrace.Towns;
import org.tailrace.Tripwire;

/** Exports of one month take turns. */
class ExportTest {
    @Test
    void anExportThatWaitedWritesWhatWasCommittedMeanwhile(@TempDir Path folder) {
        Desk desk = new Desk(folder);
        desk.tailrace("load", Towns.write(folder.resolve("input"), 1, "2021-01"))
                .exits(0);
        String waiting =
                "select 1 from pg_stat_activity where datname = current_database() and wait_event = 'advisory'";

        // The run stands in its export step, with the month's lock and a notice that it has not committed.
        try (Tripwire wire = Tripwire.beforeInsert(desk, "export", "true");
                Launched run = Launched.start(desk, "run", "--month", "2021-01", "--out", desk.out())
                        .until(wire::tripped);
                Launched export = Launched.start(desk, "export", "--month", "2021-01", "--out", desk.out())) {
            export.until(() -> desk.sql(waiting).size() == 2);
            wire.release();
            run.ended().exits(0);
            export.ended().exits(0);
        }
        assertThat(desk.rows("2021-01", "notices.csv", "code")).contains("unfinished-template");
    }
}
