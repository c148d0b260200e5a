package org.tailrace.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tailrace.Desk;
import org.tailrace.Launched;
import org.tailrace.Tool;
import org.tailrace.Towns;
import org.tailrace.Tripwire;
import org.tailrace.store.Location;

/** January is billed and could not be mailed. In February two towns wait for approval, and a third lacks its readings. */
class MonitoringTest {
    private static Office office;
    private static Desk desk;
    private static String written;

    @TempDir
    Path scratch;

    @BeforeAll
    static void bill(@TempDir Path folder) throws IOException {
        office = new Office(folder);
        desk = office.desk;
        desk.run("2021-01", "--input", Towns.write(folder.resolve("input"), 2, "2021-02"))
                .exits(0);
        desk.tailrace("send", "--month", "2021-01", "--to-folder", folder.resolve("mail"))
                .exits(3);
        desk.load("customers.csv", "customer,name", "T3,Town 3");
        desk.load(
                "contracts.csv",
                "contract,customer,service,from,losses",
                "T3-I,T3,swpa-interconnection,2021-02,metered");
        desk.load("points.csv", "point,contract", "T3-P,T3-I");
        desk.tailrace("policy", "approval", "all").exits(0);
        Path file = folder.resolve("textfile/tailrace.prom");
        desk.run("2021-02", "--job", job(file)).exits(3);
        written = Files.readString(file);
    }

    @AfterAll
    static void close() {
        office.close();
    }

    private static Path job(Path file) {
        return desk.file("job.properties", "metrics-file = " + file);
    }

    private static String lastSuccess() {
        return "tailrace_last_success_timestamp_seconds "
                + desk.sql("select floor(extract(epoch from ended_at)) from run where run = 2")
                        .get(0);
    }

    @Test
    void theEndpointAndTheFileGiveTheSameFigures() throws IOException {
        Visitor.Answer scraped = office.finance.get("/api/metrics").is(200);

        assertThat(scraped.header("Content-Type")).contains("text/plain", "version=0.0.4");
        assertThat(written)
                .startsWith(scraped.text())
                .containsPattern("step_duration_seconds\\{step=\"issue\"} \\d+\\.\\d{3}\n");
        assertThat(written.lines())
                .contains(
                        "tailrace_store_up 1",
                        lastSuccess(),
                        "tailrace_held_invoices 3",
                        "tailrace_holds{code=\"awaiting-approval\"} 2",
                        "tailrace_waiting_drafts 2",
                        "tailrace_undelivered_documents 2",
                        "tailrace_run_state{state=\"done\"} 1",
                        "tailrace_run_state{state=\"died\"} 0",
                        "tailrace_step_items{step=\"issue\"} 3",
                        "tailrace_command_exit_code{command=\"run\"} 3");
        String manual = Files.readString(Path.of("docs/operations.md"));
        assertThat(written.lines().filter(line -> line.startsWith("# TYPE")))
                .allSatisfy(line -> assertThat(manual).contains("`" + line.split(" ", -1)[2]));
    }

    /** The console has run nothing, so its endpoint has none. */
    @Test
    void springBatchsObservationsTimeEachStepOfTheCommandOnce() {
        assertThat(written.lines().filter(line -> line.startsWith("tailrace_observed_step_executions_total")))
                .containsExactlyInAnyOrderElementsOf(desk.sql("""
    select 'tailrace_observed_step_executions_total{step="' || step_name || '"} 1'
    from batch_step_execution
    where step_name !~ ':' and job_execution_id = (select max(job_execution_id) from batch_job_execution)"""))
                .anyMatch(line -> line.contains("issue"));
        assertThat(written).containsPattern("observed_step_seconds_total\\{step=\"issue\"} (?!0\\.000)\\d+\\.\\d{3}\n");
        assertThat(office.finance.get("/api/metrics").text()).doesNotContain("observed");
    }

    @Test
    void promtoolFindsNoFault() throws IOException {
        Path file = Files.writeString(scratch.resolve("tailrace.prom"), written);
        assertThat(Tool.output(Tool.named("promtool").with("check", "metrics").redirectInput(file.toFile())))
                .isEmpty();
    }

    @Test
    void theAlertsNameOnlyMetricsThatAreWritten() throws IOException {
        assertThat(Pattern.compile("tailrace_\\w+")
                        .matcher(Files.readString(Path.of("jobs/alerts.yml")))
                        .results()
                        .map(MatchResult::group))
                .isNotEmpty()
                .allSatisfy(name -> assertThat(written).contains("# TYPE " + name + " "));
    }

    @Test
    void anotherUserCanReadTheFileUnderTheSamplesUmask() throws IOException {
        Path file = scratch.resolve("tailrace.prom");
        String umask =
                Files.readString(Path.of("jobs/systemd/tailrace.service")).replaceAll("(?s).*UMask=(\\d+).*", "$1");
        List<String> shell = List.of("sh", "-c", "umask " + umask + " && exec \"$@\"", "sh");
        try (Launched restart = Launched.under(shell, desk, "restart", "--job", job(file))) {
            restart.ended().exits(0);
        }

        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-r--r--");
    }

    @Test
    void theConsoleNamesAFullDisk() {
        try (Office full = new Office(scratch)) {
            full.desk.sql("""
                    create function no_room() returns trigger language plpgsql
                    as $$ begin raise 'no room in base/5' using errcode = '53100'; end $$""");
            full.desk.sql("create trigger no_room before insert on audit execute function no_room()");

            assertThat(full.stranger()
                            .withBasic("accounts", "wrong")
                            .get("/api/metrics")
                            .is(503)
                            .text())
                    .contains("disk is full")
                    .doesNotContain("base/5");
        }
    }

    @Test
    void aFailedRunWritesTheFileAndAPreviewDoesNot() throws IOException {
        Desk failing = new Desk(scratch);
        Path file = scratch.resolve("tailrace.prom");
        Path input = Towns.write(scratch.resolve("input"), 1, "2021-01");
        failing.run("2021-01", "--input", input, "--preview", "--job", job(file))
                .exits(0);
        assertThat(file).doesNotExist();

        failing.tailrace("run", "--month", "2021-01", "--input", input, "--job", job(file), "--out", job(file))
                .exits(1);
        assertThat(Files.readAllLines(file))
                .contains(
                        "tailrace_run_state{state=\"failed\"} 1",
                        "tailrace_last_success_timestamp_seconds 0",
                        "tailrace_command_exit_code{command=\"run\"} 1");
    }

    @Test
    void withoutTheStoreTheFileKeepsTheLastSuccess() throws IOException {
        Path file = Files.writeString(scratch.resolve("tailrace.prom"), written);
        Location real = desk.location();
        new Desk(scratch, new Location(scratch, real.url(), real.user(), "wrong"))
                .tailrace("restart", "--job", job(file))
                .exits(1);

        assertThat(Files.readAllLines(file))
                .containsAll(List.of(
                        "tailrace_store_up 0", lastSuccess(), "tailrace_command_exit_code{command=\"restart\"} 1"))
                .noneMatch(line -> line.contains("holds{"));
    }

    @Test
    void aFileThatCannotBeWrittenChangesNoExitCode() {
        Path blocked = desk.file("plain.txt", "").resolve("tailrace.prom");
        assertThat(desk.tailrace("restart", "--job", job(blocked)).exits(0).err())
                .contains("metrics-file was not written", "a file is in the way");
        assertThat(desk.tailrace("restart", "--job", job(scratch.resolve("invoices.csv")))
                        .exits(2)
                        .err())
                .contains("must end in .prom");
    }

    @Test
    void healthDoesNotWaitForAStoreThatHangs() {
        try (Tripwire wire = Tripwire.beforeUsing(desk, "load")) {
            assertThat(office.stranger().get("/health").is(503).text()).contains("down");
            assertThat(wire.tripped()).isTrue();
        }
        office.stranger().get("/health").is(200);
    }
}
