package org.tailrace.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tailrace.Desk;
import org.tailrace.Launched;
import org.tailrace.Thorough;
import org.tailrace.Tripwire;
import org.tailrace.store.Location;
import org.tailrace.store.Store;
import org.tailrace.store.embedded.EmbeddedServer;

/** Kills around the embedded server: while it is made, while it is migrated, and the server itself. */
class EmbeddedKillTest {
    @TempDir
    Path scratch;

    private Path home;
    private Desk desk;

    @BeforeEach
    void chooseAFolder() {
        home = scratch.resolve("data");
        desk = new Desk(scratch, Location.embedded(home));
    }

    @AfterEach
    void stopWhatAFailedTestLeft() {
        if (Files.exists(home)) {
            EmbeddedServer.stopIfUnused(home);
        }
    }

    @Test
    @Thorough
    void restartFinishesARunThatWasCutOffAtEveryStageOfItsStore() throws IOException {
        Scene scene = Scene.in(scratch, 7);
        Desk calm = new Desk(scratch.resolve("calm"));
        calm.tailrace(scene.january(calm)).exits(0);

        killWhileTheClusterIsMade(scene);
        ProcessHandle orphan = killWhileMigrating();

        Store user = Store.open(desk.location());
        assertThat(Scene.server(desk)).as("the adopted server").hasValue(orphan);
        assertThat(desk.tailrace("status").out()).contains("`run --month 2021-01` was cut off", "No runs yet");
        killTheServerWhileIssuing(user);
        terminateFarFromACheckpoint();
        leaveAStalePidFile(calm);

        desk.tailrace("restart").exits(0);
        assertThat(Scene.server(desk)).isEmpty();
        assertThat(Scene.files(desk.out()))
                .isEqualTo(Scene.files(calm.out()))
                .containsKey("2021-01/bills/SWPA-000007.pdf");
        assertThat(home).isDirectoryNotContaining("regex:.*/(creating-.*|asked.json)");
    }

    /** A container's root usually has no user namespaces, and may not look into other users' processes. */
    @Test
    @Thorough
    void rootInAContainerRunsTheServerAsNobody() throws IOException, InterruptedException {
        Path unshare = Files.writeString(
                Files.createDirectory(scratch.resolve("bin")).resolve("unshare"), "#!/bin/sh\nexit 1\n");
        Files.setPosixFilePermissions(unshare, PosixFilePermissions.fromString("rwx------"));
        Files.setPosixFilePermissions(scratch, PosixFilePermissions.fromString("rwx--x--x"));
        List<String> confined = List.of(
                "env",
                "PATH=" + unshare.getParent() + ":" + System.getenv("PATH"),
                "setpriv",
                "--bounding-set=-sys_ptrace");
        assumeTrue(
                new ProcessBuilder(Stream.concat(
                                                confined.stream(),
                                                Stream.of("--reuid=65534", "test", "-x", scratch.toString()))
                                        .toList())
                                .start()
                                .waitFor()
                        == 0,
                "It needs root on Linux, and a temporary folder that others can enter.");

        try (Launched loads = Launched.under(confined, desk, "loads")) {
            assertThat(loads.ended().exits(0).out()).contains("Nothing has been loaded");
        }
        assertThat(Files.getAttribute(home.resolve("postgres"), "unix:uid")).isEqualTo(65534);
        assertThat(home.resolve("postgres.log")).content().contains("database system is shut down");
    }

    private void killWhileTheClusterIsMade(Scene scene) {
        try (Launched run = Launched.start(desk, scene.january(desk))) {
            run.until(this::initdbIsAtWork).kill();
        }
        assertThat(home.resolve("postgres")).doesNotExist();
    }

    private boolean initdbIsAtWork() {
        return Stream.ofNullable(home.toFile().listFiles())
                .flatMap(Arrays::stream)
                .anyMatch(file -> Files.exists(file.toPath().resolve("postgres/PG_VERSION")));
    }

    /** Gives the server that the kill leaves behind. */
    private ProcessHandle killWhileMigrating() {
        EmbeddedServer use = EmbeddedServer.join(home);
        use.address();
        try (Tripwire wire = Tripwire.beforeStatement(desk, "CREATE VIEW");
                Launched run = Launched.start(desk, "restart")) {
            run.until(wire::tripped);
            use.close();
            run.kill();
        }
        return Scene.server(desk).orElseThrow();
    }

    private void killTheServerWhileIssuing(Store user) {
        try (Tripwire wire = Tripwire.beforeInsert(desk, "invoice", "new.customer = 'T3'");
                Launched run = Launched.start(desk, "restart")) {
            run.until(wire::tripped);
            user.close();
            assertThat(desk.tailrace("status").exits(0).out()).containsPattern("issue +running +2 ");
            desk.tailrace("explain", "SWPA-000002").exits(0);
            desk.tailrace("export", "--month", "2021-01", "--out", desk.out()).exits(0);
            assertThat(wire.tripped())
                    .as("the run's server outlasts other commands")
                    .isTrue();

            Scene.server(desk).orElseThrow().destroyForcibly();
            assertThat(run.ended().exits(1).err())
                    .contains("The connection to the database was lost", "tailrace restart");
        }
        assertThat(Scene.server(desk)).isEmpty();
    }

    private void terminateFarFromACheckpoint() {
        Store user = Store.open(desk.location());
        try (Tripwire wire = Tripwire.beforeInsert(desk, "bill", "true");
                Launched run = Launched.start(desk, "restart")) {
            run.until(wire::tripped);
            user.close();
            assertThat(run.terminate().ended().exits(1).err()).contains("Run 1 failed. Stopped by a signal.");
        }
        assertThat(home.resolve("postgres/postmaster.pid")).doesNotExist();
    }

    /** As a reboot can leave it: the old process id now belongs to another PostgreSQL. */
    private void leaveAStalePidFile(Desk other) throws IOException {
        long pid = Long.parseLong(other.sql("select pid from pg_stat_activity where backend_type = 'checkpointer'")
                .get(0));
        Path data = home.resolve("postgres");
        Files.writeString(data.resolve("postmaster.pid"), pid + "\n" + data + "\n0\n0\n\n\n\nready\n");
    }
}
