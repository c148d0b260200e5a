package org.tailrace.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailrace.Desk;
import org.tailrace.Towns;
import org.tailrace.store.RunLock;
import org.tailrace.store.Store;

/** Makes the database refuse one row in the middle of a step, as a fault at that moment would. */
class RestartTest {
    private static final String LINES = "invoice line customer charge quantity amount";
    private static List<String> undisturbed;

    @TempDir
    static Path shared;

    @TempDir
    Path scratch;

    private static Path input;
    private static Path job;

    @BeforeAll
    static void runUndisturbed() {
        input = Towns.write(shared.resolve("input"), 7, "2021-02");
        Desk desk = new Desk(shared);
        job = desk.file("job.properties", "chunk-size = 2", "threads = 2");
        desk.run("2021-01..2021-02", "--input", input, "--job", job).exits(0);
        undisturbed = lines(desk);
        assertThat(desk.location().home().resolve("logs/run-1.log")).content().doesNotContain("WARNING");
    }

    private static List<String> lines(Desk desk) {
        return Stream.of("2021-01", "2021-02")
                .flatMap(month -> desk.rows(month, "lines.csv", LINES).stream())
                .toList();
    }

    private Desk failedAt(String table, String condition) {
        Desk desk = new Desk(scratch);
        desk.sql("create trigger fault before insert on " + table + " for each row when (" + condition
                + ") execute function refuse_change()");
        assertThat(desk.run("2021-01..2021-02", "--input", input, "--job", job)
                        .exits(1)
                        .err())
                .contains("Run 1 failed", "tailrace restart")
                .doesNotContain("\tat ");
        desk.sql("drop trigger fault on " + table);
        return desk;
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "reading | new.id = 'T5-P' | 0",
                "draft | new.customer = 'T6' | 0",
                "invoice_line | new.invoice = 'SWPA-000006' and new.line = 2 | 4",
                "bill | new.invoice = 'SWPA-000012' | 14",
                "export | true | 7"
            })
    void aRestartGivesExactlyTheLinesOfAnUndisturbedRun(String table, String condition, String issuedBefore) {
        Desk desk = failedAt(table, condition);
        assertThat(desk.sql("select count(*) from invoice")).containsExactly(issuedBefore);
        assertThat(desk.tailrace("status").out()).contains("Run 1 failed", "append-only", "tailrace restart");

        desk.tailrace("restart").exits(0);

        assertThat(lines(desk)).isEqualTo(undisturbed).hasSize(28);
        assertThat(desk.tailrace("verify").exits(0).out()).contains("14 exported PDFs");
        assertThat(desk.tailrace("restart").exits(0).out()).contains("No run is unfinished");
    }

    /** Release 1.0.0 made this store. It shared accounts out by a hash, and was killed with T1 to T4 drafted. */
    @Test
    void aRunOfTheFirstReleaseThatDiedWithinItsPartitionsIsFinished() {
        Desk desk = new Desk(scratch);
        desk.tailrace("restore", "src/test/resources/restarts/killed-in-partitions.zip")
                .exits(0);

        desk.tailrace("restart", "--out", desk.out()).exits(0);

        assertThat(lines(desk)).isEqualTo(undisturbed);
        assertThat(
                        desk.sql(
                                "select write_count from batch_step_execution where job_execution_id = 2 and step_name = 'nfts-13a'"))
                .containsExactly("3");
    }

    @Test
    void aRestartDoesOnlyWhatWasLeft() {
        Desk desk = failedAt("invoice", "new.customer = 'T5'");
        desk.tailrace("restart").exits(0);
        assertThat(
                        desk.sql(
                                "select step_name, write_count from batch_step_execution where job_execution_id = 2 and step_name in ('nfts-13a', 'issue')"))
                .containsExactly("issue 3");
    }

    @Test
    void theSameCommandResumesOnTheInputsThatTheRunBeganWith() {
        Desk desk = failedAt("draft", "new.customer = 'T6'");
        desk.load("hourly.csv", "id,hour_ending,kwh", "T6-P,2021-01-09T05:00,7000");

        assertThat(desk.run("2021-01..2021-02", "--input", input).exits(0).out())
                .contains("Newer loads exist");

        assertThat(lines(desk)).isEqualTo(undisturbed);
        assertThat(desk.tailrace("status").out()).contains("T6", "+1,940.00");
    }

    @Test
    void anotherCommandFinishesTheFailedRunFirst() {
        Desk desk = failedAt("draft", "new.customer = 'T6'");
        desk.run("2021-02").exits(0);
        assertThat(lines(desk)).isEqualTo(undisturbed);
    }

    @Test
    void anAbandonedRunBlocksNothing() {
        Desk desk = failedAt("invoice", "new.customer = 'T5'");
        assertThat(desk.issuing("void", "SWPA-000001", "--reason", "test")
                        .exits(1)
                        .err())
                .contains("Run 1", "is unfinished");

        assertThat(desk.tailrace("abandon").exits(0).out()).contains("It had issued 4 invoices");
        desk.run("2021-01..2021-02").exits(0);

        assertThat(lines(desk)).isEqualTo(undisturbed);
        desk.tailrace("verify").exits(0);
    }

    @Test
    void aSecondRunIsToldWhoHoldsTheLock() {
        Desk desk = new Desk(scratch);
        try (Store store = Store.open(desk.location())) {
            RunLock lock = RunLock.take(store, "night@billing");
            assertThat(desk.run("2021-01", "--input", input).exits(1).err())
                    .contains("Another run holds the lock", "of night@billing");
            assertThat(desk.tailrace("status").exits(0).out()).contains("Locked by process");
            lock.close();
        }
    }
}
