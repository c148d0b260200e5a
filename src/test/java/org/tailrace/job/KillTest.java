package org.tailrace.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tailrace.Desk;
import org.tailrace.Launched;
import org.tailrace.Thorough;
import org.tailrace.Tripwire;
import org.tailrace.model.Machine;

/** Disturbs real processes in each step. The files must end as those of an undisturbed run, byte for byte. */
class KillTest {
    private static final int KILLED = 128 + 9;

    private static Scene scene;
    private static Map<String, String> undisturbed;

    private static Desk afterJanuary;
    private Desk desk;

    @BeforeAll
    static void runUndisturbed(@TempDir Path shared) throws IOException {
        scene = Scene.in(shared, 7);
        afterJanuary = new Desk(shared);
        afterJanuary.tailrace(scene.january(afterJanuary)).exits(0);
        Desk desk = afterJanuary.copyTo(shared.resolve("undisturbed"));
        desk.tailrace(scene.february(desk)).exits(0);
        undisturbed = Scene.files(desk.out());
    }

    @BeforeEach
    void startAfterJanuary(@TempDir Path scratch) {
        desk = afterJanuary.copyTo(scratch);
    }

    @Test
    void aRunThatIsKilledInEveryStepEndsAsIfUndisturbed() throws IOException {
        killAt(Tripwire.beforeInsert(desk, "reading", "new.id = 'T5-P'"), "load", scene.february(desk));
        assertThat(desk.sql("select max(load) from load")).containsExactly("1");
        killAt(Tripwire.beforeInsert(desk, "draft", "new.customer = 'T6'"), "nfts-13a", "restart");
        killAt(
                Tripwire.beforeInsert(desk, "draft", "new.step = 'true-up' and new.customer = 'T6'"),
                "true-up",
                scene.february(desk));

        try (Tripwire wire = Tripwire.beforeInsert(desk, "invoice_line", "new.invoice = 'SWPA-000013'");
                Launched run = Launched.start(desk, "restart")) {
            run.until(wire::tripped);
            othersCanLookButNotTakeOver(run);
            run.kill().exits(KILLED);
        }
        assertThat(desk.sql("select count(*) from invoice")).containsExactly("11");

        killAt(Tripwire.beforeInsert(desk, "bill", "new.invoice = 'SWPA-000012'"), "render", "restart");
        killAt(Tripwire.beforeUsing(desk, "posting"), "export", scene.february(desk));
        assertThat(Scene.files(desk.out()).keySet())
                .anyMatch(name -> name.matches("2021-02/\\.journal\\.csv.*partial"))
                .doesNotContain("2021-02/journal.csv", "2021-02/invoices.csv");

        assertThat(desk.tailrace("restart").exits(0).err()).contains("Resuming run 2", "died");
        endsAsIfUndisturbed();
        assertThat(desk.tailrace("status").out()).contains("done, attempt 7");
    }

    private void killAt(Tripwire wire, String step, Object... command) {
        try (wire;
                Launched run = Launched.start(desk, command)) {
            run.until(wire::tripped).kill().exits(KILLED);
        }
        assertThat(desk.tailrace("status").exits(0).out())
                .contains("Run 2 died", "tailrace restart")
                .containsPattern("2021-02 +" + step + " +failed");
    }

    private void othersCanLookButNotTakeOver(Launched run) {
        String holder = "process " + run.pid() + " of " + Machine.user();
        assertThat(desk.tailrace(scene.february(desk)).exits(1).err()).contains("Another run holds the lock", holder);
        assertThat(desk.tailrace("status").exits(0).out())
                .contains("Locked by " + holder)
                .containsPattern("issue +running +4 ");
        assertThat(desk.tailrace("explain", "SWPA-000011").exits(0).out()).contains("Town 4");
        assertThat(desk.tailrace(
                                "export",
                                "--month",
                                "2021-02",
                                "--out",
                                desk.out().resolveSibling("meanwhile"))
                        .exits(0)
                        .out())
                .contains("4 invoices");
    }

    @Test
    void sigtermStopsAtTheNextCheckpoint() throws IOException {
        try (Tripwire wire = Tripwire.beforeInsert(desk, "invoice", "new.customer = 'T3'");
                Launched run = Launched.start(desk, scene.february(desk))) {
            run.until(wire::tripped).terminate().untilItSays("Stopping");
            wire.release();
            assertThat(run.ended().exits(1).err()).contains("Run 2 failed. Stopped by a signal.", "tailrace restart");
        }
        assertThat(desk.sql("select count(*) from invoice")).containsExactly("11");
        assertThat(desk.location().home().resolve("logs/run-2.log")).content().contains("Stopped by a signal.");
        desk.tailrace("restart").exits(0);
        endsAsIfUndisturbed();
    }

    @Test
    @Thorough
    void aRunThatLosesConnectionsStopsAndSaysSo() throws IOException, SQLException {
        try (Tripwire wire = Tripwire.beforeInsert(desk, "draft", "new.customer = 'T6'")) {
            var run = CompletableFuture.supplyAsync(() -> desk.tailrace(scene.february(desk)));
            while (!wire.tripped()) {
                assertThat(run).isNotDone();
            }
            assertThat(Scene.cutConnections(desk, "true")).isGreaterThan(1);
            assertThat(run.join().exits(1).err()).contains("The connection to the database was lost");
        }
        assertThat(desk.tailrace("status").out()).contains("Run 2 failed", "connection to the database was lost");

        // Without its lock, a run looks dead to others, so it must not go on.
        try (Tripwire wire = Tripwire.beforeInsert(desk, "invoice", "new.customer = 'T3'");
                Launched run = Launched.start(desk, "restart")) {
            run.until(wire::tripped);
            assertThat(Scene.cutConnections(desk, "application_name like 'process %'"))
                    .isEqualTo(1);
            run.until(() -> !desk.tailrace("status").out().contains("Locked by"));
            wire.release();
            assertThat(run.ended().exits(1).err()).contains("lock", "was lost", "tailrace restart");
        }
        assertThat(desk.sql("select count(*) from invoice")).containsExactly("11");
        desk.tailrace("restart").exits(0);
        endsAsIfUndisturbed();
    }

    /** Permissions do not stop root, so the process gets a real disk: a small tmpfs that it alone sees. */
    @Test
    @Thorough
    void aFullOrReadOnlyDiskLeavesNoPartialFile() throws IOException, InterruptedException {
        Path left = desk.out().resolveSibling("left-on-disk");
        List<String> probe = new ArrayList<>(onDisk("ro", left));
        probe.add("true");
        assumeTrue(
                System.getProperty("os.name").equals("Linux")
                        && new ProcessBuilder(probe).start().waitFor() == 0,
                "This system gives a process no mounts of its own.");

        try (Launched run = Launched.under(onDisk("size=64k", left), desk, scene.february(desk))) {
            assertThat(run.ended().exits(1).err()).contains("Cannot write", "No space left on device", "--out");
        }
        assertThat(undisturbed).containsAllEntriesOf(Scene.files(left)).containsKey("2021-02/invoices.csv");
        assertThat(Scene.files(left)).doesNotContainKey("2021-02/invoices.csv");

        try (Launched run = Launched.under(onDisk("ro", left), desk, "restart")) {
            assertThat(run.ended().exits(1).err()).contains("Cannot write", "Read-only file system");
        }
        desk.tailrace("restart").exits(0);
        endsAsIfUndisturbed();
    }

    /** Mounts a disk on the output folder, and copies what the command leaves on it. */
    private List<String> onDisk(String options, Path copy) {
        String script = """
                options=$1 out=$2 copy=$3; shift 3
                mount -t tmpfs -o "$options" none "$out" || exit 99
                "$@"; code=$?
                cp -R "$out/." "$copy"; exit $code""";
        return List.of(
                "env",
                "LC_ALL=C",
                "unshare",
                "--map-root-user",
                "--mount",
                "sh",
                "-c",
                script,
                "sh",
                options,
                desk.out().toString(),
                copy.toString());
    }

    private void endsAsIfUndisturbed() throws IOException {
        assertThat(Scene.files(desk.out())).isEqualTo(undisturbed);
        assertThat(desk.rows("2021-02", "lines.csv", "service_month")).contains("2021-01", "2021-02");
        assertThat(desk.tailrace("verify").exits(0).out()).contains("14 invoices", "14 exported PDFs");
        assertThat(desk.tailrace("restart").exits(0).out()).contains("No run is unfinished");
    }
}
