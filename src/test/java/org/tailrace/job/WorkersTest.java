package org.tailrace.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tailrace.Desk;
import org.tailrace.Launched;
import org.tailrace.TestDatabase;
import org.tailrace.Thorough;
import org.tailrace.Towns;
import org.tailrace.Tripwire;
import org.tailrace.store.Store;

/** Workers are real processes that share nothing with the run but its PostgreSQL. */
class WorkersTest {
    private static final String LINES = "invoice line customer charge quantity amount";

    @TempDir
    static Path shared;

    private static Path input;
    private static Path job;
    private static Desk alone;

    @TempDir
    Path scratch;

    @BeforeAll
    static void runInOneProcess() {
        input = Towns.write(shared.resolve("input"), 8, "2021-03");
        alone = new Desk(shared);
        job = alone.file("job.properties", "chunk-size = 1", "worker-patience-seconds = 3");
        alone.run("2021-01..2021-03", "--input", input).exits(0);
    }

    @Test
    @Thorough
    void theLinesAreThoseOfOneProcessThoughOneWorkerIsKilledAndAnotherPaused() throws Exception {
        Desk desk = new Desk(scratch);
        desk.tailrace("load", input).exits(0);
        try (Launched doomed = Launched.start(desk, "worker", "--threads", 1);
                Launched sleepy = Launched.start(desk, "worker", "--threads", 1)) {
            doomed.untilItSays("Waiting for runs");
            sleepy.untilItSays("Waiting for runs");

            // Whichever worker is quicker is held at its first draft until the other has one too.
            CompletableFuture<Desk.Printed> january;
            try (Tripwire first = Tripwire.beforeInsert(desk, "draft", writtenBy(sleepy));
                    Tripwire second = Tripwire.beforeInsert(desk, "draft", writtenBy(doomed))) {
                january = runWithWorkers(desk, "2021-01");
                doomed.until(() -> first.tripped() && second.tripped()).kill();
            }
            assertThat(january.get().exits(0).err()).contains("is handed out again. Its worker fell silent.");

            CompletableFuture<Desk.Printed> february;
            try (Tripwire wire = Tripwire.beforeInsert(desk, "draft", writtenBy(sleepy))) {
                february = runWithWorkers(desk, "2021-02");
                signal("STOP", sleepy.until(wire::tripped));
            }
            assertThat(february.get().exits(0).err()).contains("is handed out again", "No worker");
            signal("CONT", sleepy);
            sleepy.until(() -> !desk.sql("select worker from worker where seen_at > now() - interval '1 second'")
                    .isEmpty());

            runWithWorkers(desk, "2021-03").get().exits(0);
            assertThat(sleepy.terminate().ended().exits(0).err()).contains("nfts-13a:", "render:");
        }

        for (String month : List.of("2021-01", "2021-02", "2021-03")) {
            assertThat(desk.rows(month, "lines.csv", LINES))
                    .isEqualTo(alone.rows(month, "lines.csv", LINES))
                    .hasSize(16);
        }
        assertThat(desk.sql("select count(*) from draft")).containsExactly("0");
        assertThat(desk.tailrace("verify").exits(0).out()).contains("24 exported PDFs");
    }

    @Test
    void withNoWorkerAliveTheRunSaysSoAndDoesTheWork() {
        Desk desk = new Desk(scratch);
        assertThat(desk.run("2021-01", "--input", input, "--job", job, "--workers")
                        .exits(0)
                        .err())
                .containsOnlyOnce("No worker");
        assertThat(desk.rows("2021-01", "lines.csv", LINES)).isEqualTo(alone.rows("2021-01", "lines.csv", LINES));
    }

    @Test
    void aWorkerThatWakesBetweenTwoChunksFindsItsClaimGone() {
        try (Store store = Store.open(TestDatabase.create(scratch))) {
            store.workers().claim(7);
            store.workers().confirmClaim(7);
            assertThat(store.workers().revokeSilentClaims(Duration.ofHours(1))).isEmpty();

            assertThat(store.workers().revokeSilentClaims(Duration.ZERO)).containsExactly(7L);
            store.workers().beat(1, List.of(7L));

            assertThatThrownBy(() -> store.workers().confirmClaim(7)).hasMessageContaining("has gone to another");
        }
    }

    private static CompletableFuture<Desk.Printed> runWithWorkers(Desk desk, String month) {
        return CompletableFuture.supplyAsync(
                () -> desk.run(month, "--job", job, "--workers"), task -> new Thread(task).start());
    }

    private static String writtenBy(Launched worker) {
        return "current_setting('application_name') like 'tailrace " + worker.pid() + " %'";
    }

    private static void signal(String name, Launched process) throws IOException, InterruptedException {
        assertThat(new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                        .start()
                        .waitFor())
                .isZero();
    }

    @Test
    @Thorough
    void aPoolsFiguresAreWorkedOutOnceBeforeTheWorkersRateItsMembers() throws Exception {
        Desk desk = new Desk(scratch);
        desk.tailrace("load", "templates/starters/agency.yaml", "src/test/resources/cases/agency-year/input")
                .exits(0);
        try (Launched worker = Launched.start(desk, "worker", "--threads", 1)) {
            worker.untilItSays("Waiting for runs");
            CompletableFuture<Desk.Printed> june;
            try (Tripwire wire = Tripwire.beforeInsert(desk, "pool_figure", "true")) {
                june = CompletableFuture.supplyAsync(
                        () -> desk.tailrace(
                                "run", "--month", "2025-06", "--out", desk.out(), "--job", job, "--workers"),
                        task -> new Thread(task).start());
                wire.await();
                assertThat(desk.sql("select count(*) from draft")).containsExactly("0");
            }
            june.get().exits(0);
        }
        assertThat(desk.sql("select write_count from batch_step_execution where step_name = 'pools'"))
                .containsExactly("4");
        assertThat(desk.rows("2025-06", "lines.csv", "customer charge amount")).contains("ALDER transmission 92437.46");
    }
}
