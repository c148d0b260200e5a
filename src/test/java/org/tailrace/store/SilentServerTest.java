package org.tailrace.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tailrace.job.Causes.describe;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.tailrace.TestDatabase;

/** A server behind a relay that can stop passing bytes. {@code .ci/lost-server} takes a real network away. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SilentServerTest {
    private static final Duration SILENCE = Duration.ofSeconds(2);

    private volatile CompletableFuture<Boolean> flowing = CompletableFuture.completedFuture(true);
    private ServerSocket relay;
    private Location direct;
    private Store store;

    @BeforeEach
    void openThroughTheRelay(@TempDir Path folder) throws IOException {
        direct = TestDatabase.create(folder);
        int port = URI.create(direct.url().substring("jdbc:".length())).getPort();
        relay = new ServerSocket(0, 10, InetAddress.getLoopbackAddress());
        inBackground(() -> {
            while (!relay.isClosed()) {
                Socket client = relay.accept();
                Socket server = new Socket(InetAddress.getLoopbackAddress(), port);
                inBackground(() -> pass(client, server));
                inBackground(() -> pass(server, client));
            }
        });
        String url = direct.url().replace(":" + port, ":" + relay.getLocalPort());
        store = Store.open(new Location(folder, url, direct.user(), direct.password()), SILENCE);
    }

    @AfterEach
    void close() throws IOException {
        flowing.complete(true);
        store.close();
        relay.close();
    }

    @Test
    void aSlowAnswerIsAwaitedAndSilenceEndsEvenABlockedWrite() {
        assertThat(ask(store, "select current_setting('tcp_user_timeout') from pg_sleep(2.5)"))
                .isEqualTo("50000");

        try (Store other = Store.open(direct)) {
            other.runInTransaction(() -> {
                CompletableFuture.runAsync(this::writeIntoSilence).join();
                assertThat(ask(other, "select 'untouched'")).isEqualTo("untouched");
            });
        }
        assertThatThrownBy(() -> ask(store, "select 1")).hasStackTraceContaining("has stopped answering");

        flowing.complete(true);
        while (CompletableFuture.supplyAsync(() -> store.loads().latest())
                .handle((load, failure) -> failure != null)
                .join()) {
            LockSupport.parkNanos(Duration.ofMillis(50).toNanos());
        }
    }

    private void writeIntoSilence() {
        assertThatThrownBy(() -> store.runInTransaction(() -> {
                    flowing = new CompletableFuture<>();
                    store.jdbc()
                            .sql("select length(?)")
                            .param(new byte[32 << 20])
                            .query()
                            .listOfRows();
                }))
                .satisfies(thrown -> assertThat(describe(thrown)).contains("The connection to the database was lost"));
    }

    private static String ask(Store store, String sql) {
        return store.jdbc().sql(sql).query(String.class).single();
    }

    private void pass(Socket from, Socket to) throws IOException {
        try (from;
                to) {
            to.setTcpNoDelay(true);
            byte[] buffer = new byte[8192];
            for (int count; (count = from.getInputStream().read(buffer)) > 0; ) {
                flowing.join();
                to.getOutputStream().write(buffer, 0, count);
            }
        }
    }

    private interface Work {
        void run() throws IOException;
    }

    private static void inBackground(Work work) {
        Thread thread = new Thread(() -> {
            try {
                work.run();
            } catch (IOException closed) {
                // That is how a relay ends.
            }
        });
        thread.setDaemon(true);
        thread.start();
    }
}
