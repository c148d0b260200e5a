package org.tailrace.store.backup;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tailrace.Desk;
import org.tailrace.TestDatabase;
import org.tailrace.Towns;
import org.tailrace.Tripwire;
import org.tailrace.model.Machine;
import org.tailrace.store.Migrations;
import org.tailrace.store.Store;

class BackupTest {
    @TempDir
    static Path shared;

    private static Desk original;
    private static Path backup;

    @TempDir
    Path scratch;

    private Desk desk;

    /** The backup is taken while a run has issued two of February's invoices, and is in the middle of the next two. */
    @BeforeAll
    static void backUpDuringARun() {
        original = new Desk(shared);
        backup = shared.resolve("backups/night.zip");
        Path job = original.file("job.properties", "chunk-size = 2");
        original.run("2021-01", "--input", Towns.write(shared.resolve("input"), 4, "2021-02"))
                .exits(0);
        try (Tripwire wire = Tripwire.beforeInsert(original, "posting", "new.invoice = 'SWPA-000008'")) {
            var run = CompletableFuture.supplyAsync(() -> original.run("2021-02", "--job", job));
            while (!wire.tripped()) {
                assertThat(run).isNotDone();
            }
            assertThat(original.tailrace("backup", backup).exits(0).out()).contains("1 load, 2 runs and 6 invoices");
            wire.release();
            run.join().exits(0);
        }
    }

    @BeforeEach
    void newStore() {
        desk = new Desk(scratch);
    }

    @Test
    void aBackupTakenDuringARunRestoresToARunThatCanBeFinished() throws IOException {
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(backup)))
                .isEqualTo("rw-------");
        assertThat(desk.tailrace("restore", backup).exits(0).out()).contains("Run 2 was unfinished");
        desk.tailrace("restart", "--out", desk.out()).exits(0);

        assertThat(desk.rows("2021-02", "lines.csv")).hasSize(8).isEqualTo(original.rows("2021-02", "lines.csv"));
        desk.tailrace("verify").exits(0);
        assertThatThrownBy(() -> desk.sql("delete from posting")).hasStackTraceContaining("append-only");
        assertThat(Desk.parse(desk.tailrace("audit", "--csv").exits(0).out()))
                .extracting(row -> row.get("action").replaceFirst(" /.*", ""))
                .containsExactly(
                        "run 1: run --month 2021-01",
                        "load 1:",
                        "run 2: run --month 2021-02",
                        "restore",
                        "restart run 2");
        assertThat(original.tailrace("audit").exits(0).out()).contains(Machine.user(), "backup " + backup);
        assertThat(original.tailrace("audit", "--since", "2199-01-01").out()).contains("Nothing is on record");
    }

    @Test
    void aStoreThatHoldsAnythingIsLeftAlone() {
        desk.load("customers.csv", "customer,name", "A,Aspen");
        assertThat(desk.tailrace("restore", backup).exits(2).err()).contains("is not empty", "--data");
        assertThat(desk.sql("select count(*) from invoice")).containsExactly("0");
        assertThatThrownBy(() -> desk.sql("delete from load")).hasStackTraceContaining("append-only");
    }

    @Test
    void aRestoreThatFailsLateLeavesTheStoreEmpty() {
        desk.sql("alter table posting add constraint fault check (invoice <> 'SWPA-000006')");
        desk.tailrace("restore", backup).exits(1);
        desk.sql("alter table posting drop constraint fault");
        assertThat(desk.sql("select count(*) from load")).containsExactly("0");
        desk.tailrace("restore", backup).exits(0);
    }

    @Test
    void aDamagedBackupIsRefused() throws IOException {
        assertThat(desk.tailrace("restore", backup, "--check").exits(0).out()).contains("is whole");
        byte[] bytes = Files.readAllBytes(backup);
        Path cut = Files.write(scratch.resolve("cut.zip"), Arrays.copyOf(bytes, bytes.length - 100));
        assertThat(desk.tailrace("restore", cut).exits(2).err()).contains("is damaged");

        Path changed = changed("tables/invoice.copy", text -> text.replace("Town 3", "Town 9"));
        assertThat(desk.tailrace("restore", changed).exits(2).err())
                .contains("table invoice does not match its checksum");
        assertThat(desk.tailrace("restore", scratch.resolve("none.zip"))
                        .exits(2)
                        .err())
                .contains("does not exist");
    }

    @Test
    void aBackupFromANewerReleaseIsRefused() throws IOException {
        Path newer = changed(Manifest.ENTRY, json -> json.replaceFirst("\"format\":\\d+", "\"format\":99"));
        assertThat(desk.tailrace("restore", newer).exits(2).err()).contains("has format 99, from a newer release");
    }

    @Test
    void aBackupOfAnOlderFormatGoesThroughTheLaterMigrations() throws IOException {
        Path file = scratch.resolve("old.zip");
        try (Store old = Store.open(TestDatabase.create(scratch));
                OutputStream out = Files.newOutputStream(file)) {
            old.jdbc().sql("drop schema public cascade; create schema public").update();
            Migrations.migrate(old.dataSource(), 5);
            old.jdbc().sql("""
                    insert into load (load, loaded_by) values (1, 'first'); create table budget as select 1 as year;
                    alter sequence batch_job_execution_seq restart 41""").update();
            old.jdbc().sql("select nextval('batch_job_execution_seq')").query().listOfRows();
            assertThat(Backup.write(old, out).format()).isEqualTo(5);
        }
        assertThat(desk.tailrace("restore", file).exits(0).err()).contains("Left out the table budget");
        assertThat(desk.sql("select loaded_by, nextval('batch_job_execution_seq') from load"))
                .containsExactly("first 42");
        assertThat(desk.sql("select nspname from pg_namespace where nspname like 'tailrace%'"))
                .isEmpty();
    }

    @Test
    void aBackupReplacesOnlyABackupAndNeverWithNothing() throws IOException {
        Path other = desk.file("lines.csv", "precious");
        assertThat(original.tailrace("backup", other).exits(2).err()).contains("is no backup");
        assertThat(other).hasContent("precious");

        Path earlier = Files.copy(backup, scratch.resolve("earlier.zip"));
        assertThat(desk.tailrace("backup", earlier).exits(2).err()).contains("nothing to back up");
        assertThat(earlier).hasSameBinaryContentAs(backup);
        original.tailrace("backup", earlier).exits(0);
        assertThat(desk.tailrace("restore", earlier, "--check").out()).contains("8 invoices");
    }

    private Path changed(String entry, UnaryOperator<String> change) throws IOException {
        Path copy = Files.copy(backup, scratch.resolve("changed.zip"));
        try (FileSystem zip = FileSystems.newFileSystem(copy)) {
            Path path = zip.getPath(entry);
            Files.writeString(path, change.apply(Files.readString(path, ISO_8859_1)), ISO_8859_1);
        }
        return copy;
    }
}
