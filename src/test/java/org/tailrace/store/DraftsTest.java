package org.tailrace.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tailrace.Desk;
import org.tailrace.model.Account;
import org.tailrace.model.Provider;
import org.tailrace.store.backup.Backup;
import org.tailrace.store.backup.Manifest;

/** Sweeping a table of drafts that is large enough to be truncated. */
class DraftsTest {
    private static final YearMonth MONTH = YearMonth.of(2021, 1);
    private static final Account TOWN = new Account(Provider.SWPA, "T1");

    private Store store;
    private int run;

    @BeforeEach
    void draft(@TempDir Path folder) {
        store = Store.open(new Desk(folder).location());
        run = store.inTransaction(() -> store.runs().start("{}", "test")).number();
        store.runInTransaction(() ->
                store.drafts().add(run, MONTH, List.of(new Drafts.Part(TOWN, "step", false, new byte[5 << 20]))));
    }

    @AfterEach
    void close() {
        store.close();
    }

    @Test
    void onlyAnEmptyTableIsTruncated() {
        long before = fileOfTable();
        store.drafts().sweep();
        assertThat(store.drafts().accounts(run, MONTH)).containsExactly(TOWN);

        issueAndSweep();

        assertThat(fileOfTable()).isNotEqualTo(before);
    }

    @Test
    void aBackupKeepsTheDraftsThatAreIssuedWhileItIsTaken() {
        // The audit is copied before the drafts, and this row fills the backup's buffers.
        byte[] noise = new byte[1 << 20];
        new Random(1).nextBytes(noise);
        store.audit().record("test", HexFormat.of().formatHex(noise));

        Manifest manifest = Backup.write(store, new ByteArrayOutputStream() {
            @Override
            public synchronized void write(byte[] bytes, int from, int length) {
                if (size() == 0) {
                    CompletableFuture.runAsync(DraftsTest.this::issueAndSweep).join();
                }
                super.write(bytes, from, length);
            }
        });

        assertThat(store.drafts().accounts(run, MONTH)).isEmpty();
        assertThat(manifest.rows("draft")).isOne();
    }

    private void issueAndSweep() {
        assertThat(store.drafts().remove(run, MONTH, List.of(TOWN))).isOne();
        store.drafts().sweep();
    }

    private long fileOfTable() {
        return store.sql("select pg_relation_filenode('draft')")
                .query(Long.class)
                .single();
    }
}
