package org.tailrace.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tailrace.Desk;
import org.tailrace.Towns;
import org.tailrace.store.Location;
import org.tailrace.store.RunLock;
import org.tailrace.store.Store;

class PendingRequestTest {
    @TempDir
    Path scratch;

    private Desk desk;
    private Path input;

    @BeforeEach
    void writeInput() {
        desk = new Desk(scratch);
        input = Towns.write(scratch.resolve("input"), 1, "2021-01");
    }

    private void askWhileTheServerTurnsUsAway() {
        Location store = desk.location();
        new Desk(scratch, new Location(store.home(), store.url(), store.user(), "wrong"))
                .run("2021-01", "--input", input)
                .exits(1);
    }

    @Test
    void restartTakesUpARunThatNeverReachedItsStore() {
        askWhileTheServerTurnsUsAway();
        assertThat(desk.tailrace("status", "--json").out())
                .contains("\"needs_attention\" : true", "\"cut_off\" : \"run --month 2021-01\"");
        assertThat(new Desk(scratch).tailrace("restart").out())
                .as("another store with the same folder")
                .contains("No run is unfinished");

        assertThat(desk.tailrace("restart").exits(0).out()).contains("SWPA-000001");
        assertThat(desk.tailrace("restart").exits(0).out()).contains("No run is unfinished", "run 1", "done");
    }

    @Test
    void itCanBeAbandoned() {
        askWhileTheServerTurnsUsAway();
        assertThat(desk.tailrace("abandon").exits(0).out()).contains("which had not begun");
        assertThat(desk.tailrace("restart").out()).contains("No run is unfinished");
    }

    @Test
    void aCommandThatWasTurnedAwayLeavesNothingToRestart() {
        try (Store store = Store.open(desk.location())) {
            RunLock lock = RunLock.take(store, "night@billing");
            desk.run("2021-01", "--input", input).exits(1);
            lock.close();
        }
        assertThat(desk.tailrace("status").out()).doesNotContain("cut off");
        desk.issuing("rebill", "--month", "2021-01").exits(2);
        assertThat(desk.tailrace("restart").out()).contains("No run is unfinished");
    }
}
