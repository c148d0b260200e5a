package org.tailrace.store.connection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.JdbcTemplate;
import org.tailrace.Desk;
import org.tailrace.Launched;
import org.tailrace.Thorough;
import org.tailrace.Towns;
import org.tailrace.job.Causes;
import org.tailrace.store.Store;

/** Servers that are full or impatient. */
class DatabaseErrorsTest {
    private static final String FULL = "The database's disk is full (no room left). Make room on it.";
    private static final String RAISE =
            " language plpgsql as $$ begin raise 'no room left' using errcode = '53100'; end $$";

    @TempDir
    Path scratch;

    private Desk desk;

    @BeforeEach
    void open() {
        desk = new Desk(scratch);
    }

    private void refuseNewSessions() {
        desk.sql("create function no_room() returns event_trigger" + RAISE);
        desk.sql("create event trigger no_room on login execute function no_room()");
    }

    @Test
    void aFullDiskIsNamedOnConnecting() {
        refuseNewSessions();

        assertThat(desk.tailrace("status").exits(1).err()).contains(FULL).doesNotContain("TAILRACE_DB_URL");
    }

    /** The pool keeps trying for twenty seconds. */
    @Test
    @Thorough
    void aFullDiskIsNamedWhenThePoolGivesUp() {
        try (Store store = Store.open(desk.location())) {
            refuseNewSessions();
            store.reconnect();

            assertThat(Causes.describe(catchThrowable(() -> store.loads().latest())))
                    .isEqualTo(FULL);
        }
    }

    @Test
    void aBatchGivesTheServersWordsAndNotItsStatement() {
        desk.sql("create function no_room() returns trigger" + RAISE);
        desk.sql("create trigger no_room before insert on audit execute function no_room()");
        try (Store store = Store.open(desk.location())) {
            String insert = "insert into audit (who, action) values ('a', 'b')";

            assertThat(Causes.describe(
                            catchThrowable(() -> new JdbcTemplate(store.dataSource()).batchUpdate(insert, insert))))
                    .isEqualTo(FULL);
        }
    }

    @Test
    void aLoadAndARunOutlastTheLimitOnIdleTransactions() throws IOException {
        desk.sql("""
                do $$ begin
                  execute format('alter database %I set idle_in_transaction_session_timeout = 1', current_database());
                end $$""");

        desk.tailrace("load", Towns.write(scratch.resolve("input"), 2, "2021-01"))
                .exits(0);
        desk.run("2021-01").exits(0);
        assertThat(desk.sql("select count(*) from invoices")).containsExactly("2");
    }

    @Test
    void aStatementThatIsTimedOutIsNoLostConnection() {
        try (Store store = Store.open(desk.location())) {
            Throwable thrown = catchThrowable(() -> store.runInTransaction(() -> {
                store.sql("set local statement_timeout = 200").update();
                store.sql("select pg_sleep(600)").query().listOfRows();
            }));

            assertThat(Causes.describe(thrown))
                    .isEqualTo("The database refused: canceling statement due to statement timeout.");
        }
    }

    @Test
    void serveWarnsOnceOfALogThatHasNoRoom() throws IOException {
        Path full = Path.of("/dev/full");
        assumeTrue(Files.isWritable(full));
        Files.createSymbolicLink(
                Files.createDirectories(desk.location().home().resolve("logs")).resolve("serve.log"), full);

        try (Launched serve = Launched.start(desk, "serve", "--port", 0)) {
            assertThat(serve.untilItSays("The console is at").kill().err())
                    .containsOnlyOnce("serve.log cannot be written: No space left on device.")
                    .doesNotContain("Exception");
        }
    }
}
