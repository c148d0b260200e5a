package org.tailrace.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tailrace.Desk;
import org.tailrace.TestDatabase;

class MigrationsTest {
    @TempDir
    Path scratch;

    /** A kill between two commits would leave tables that the next start tries to make again. */
    @Test
    void theMigrationsAndTheirRecordCommitTogether() {
        Desk desk = new Desk(scratch, TestDatabase.createBare(scratch));
        assertThat(desk.sql("""
                select xmin::text from tailrace_migration
                union select xmin::text from pg_class where relname in ('load', 'batch_job_instance')""")).hasSize(1);
    }

    @Test
    void aStoreIsNotUpgradedUnderAnOlderReleasesRun() {
        Desk desk = new Desk(scratch);
        try (Store store = Store.open(desk.location())) {
            store.jdbc().sql("drop schema public cascade; create schema public").update();
            Migrations.migrate(store.dataSource(), Migrations.FORMAT - 1);
            RunLock lock = RunLock.take(store, "night@billing");
            assertThat(desk.tailrace("status").exits(1).err()).contains("an older release is running", "night@billing");
            lock.close();
            desk.tailrace("status").exits(0);
            assertThat(Migrations.formatOf(store.jdbc())).isEqualTo(Migrations.FORMAT);
        }
    }
}
