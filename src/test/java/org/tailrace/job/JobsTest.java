package org.tailrace.job;

import static java.util.Comparator.comparing;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.micrometer.observation.ObservationRegistry;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.batch.core.BatchStatus;
import org.springframework.batch.core.job.JobExecution;
import org.springframework.batch.core.step.StepExecution;
import org.springframework.batch.infrastructure.item.ExecutionContext;
import org.springframework.batch.test.JobOperatorTestUtils;
import org.tailrace.Desk;
import org.tailrace.Towns;
import org.tailrace.job.config.JobInfrastructure;
import org.tailrace.job.config.MonthContext;
import org.tailrace.ledger.Draft;
import org.tailrace.model.Account;
import org.tailrace.model.InvoiceLine;
import org.tailrace.model.MonthRange;
import org.tailrace.store.Json;
import org.tailrace.store.RunLock;
import org.tailrace.store.Runs;
import org.tailrace.store.Store;

/** The job whole, and each step by itself, on five towns in chunks of two and on two threads. */
class JobsTest {
    private static final YearMonth JANUARY = YearMonth.of(2021, 1);

    @TempDir
    Path scratch;

    private final StringWriter terminal = new StringWriter();
    private Desk desk;
    private Store store;
    private RunLock lock;
    private JobInfrastructure batch;
    private JobOperatorTestUtils jobs;
    private MonthContext context;
    private Runs.Run run;
    private Path input;

    @BeforeEach
    void open() {
        desk = new Desk(scratch);
        input = Towns.write(scratch.resolve("input"), 5, "2021-02");
        store = Store.open(desk.location());
        batch = new JobInfrastructure(store, ObservationRegistry.NOOP);
        jobs = new JobOperatorTestUtils(batch.operator(), batch.repository());
    }

    private void startRun(YearMonth month, Path files) {
        Request request = Request.run(
                MonthRange.of(month),
                Request.Input.of(List.of(files)),
                LocalDate.of(2021, 3, 1),
                Settings.defaults()
                        .with("out", desk.out().toString())
                        .with("chunk-size", "2")
                        .with("threads", "2"));
        lock = RunLock.take(store, "tester");
        run = store.runs().start(Json.text(request), "tester");
        context = new MonthContexts(
                        store,
                        batch.repository(),
                        new Progress(new PrintWriter(terminal), true),
                        ObservationRegistry.NOOP)
                .forRun(run, request, month);
        jobs.setJob(context.job());
    }

    @AfterEach
    void close() {
        context.close();
        lock.close();
        batch.close();
        store.close();
    }

    private JobExecution launch(String step) {
        return jobs.startStep(step, jobs.getUniqueJobParameters(), new ExecutionContext());
    }

    /** Launches each step by itself, and gives the executions of the last: its own, then its partitions'. */
    private List<StepExecution> complete(String... steps) {
        List<JobExecution> executions = Stream.of(steps).map(this::launch).toList();
        assertThat(executions)
                .flatExtracting(JobExecution::getAllFailureExceptions)
                .isEmpty();
        assertThat(executions).extracting(JobExecution::getStatus).containsOnly(BatchStatus.COMPLETED);
        return executions.get(steps.length - 1).getStepExecutions().stream()
                .sorted(comparing(StepExecution::getStepName))
                .toList();
    }

    @Test
    void theJobLoadsThenRatesEachScheduleThenIssuesRendersAndExports() throws Exception {
        startRun(JANUARY, input);

        JobExecution execution = jobs.startJob(context.parameters());

        assertThat(execution.getStatus()).isEqualTo(BatchStatus.COMPLETED);
        List<String> steps = execution.getStepExecutions().stream()
                .map(StepExecution::getStepName)
                .toList();
        assertThat(steps)
                .filteredOn(name -> !name.contains(":"))
                .startsWith("load", "pools", "p-13a", "nfts-13a", "ee-13")
                .endsWith("true-up", "issue", "render", "export", "send");
        assertThat(store.runs().steps(run.number()))
                .as("the job repository is the store's")
                .extracting(Runs.StepRecord::name)
                .isEqualTo(steps);
        for (String step : List.of("nfts-13a", "issue", "render")) {
            assertThat(terminal.toString())
                    .containsPattern(step + " +\\[-+] 0/5")
                    .containsPattern(step + " +\\[#+] 5/5");
        }
    }

    @Test
    void loadStoresTheFilesAndPinsTheInputs() {
        startRun(JANUARY, input);
        complete("load");
        desk.load("hourly.csv", "id,hour_ending,kwh", "T1-P,2021-01-09T05:00,1500");

        complete("load");

        assertThat(store.loads().all().get(0).files()).hasSize(4);
        assertThat(store.runs().get(run.number()).load()).isEqualTo(1);
    }

    @Test
    void aScheduleDraftsItsAccountsOnceInRangesOfCustomers() {
        startRun(JANUARY, input);

        assertThat(complete("load", "nfts-13a"))
                .extracting(
                        StepExecution::getStepName,
                        step -> step.getExecutionContext().get("first"),
                        step -> step.getExecutionContext().get("last"),
                        StepExecution::getWriteCount)
                .containsExactly(
                        tuple("nfts-13a", null, null, 5L),
                        tuple("nfts-13a:1/2", "T1", "T2", 2L),
                        tuple("nfts-13a:2/2", "T3", "T5", 3L));

        assertThat(store.drafts().accountsOfStep(run.number(), JANUARY, "nfts-13a"))
                .hasSize(5);
        assertThat(desk.sql("select count(distinct customer) from summary")).containsExactly("5");
        assertThat(complete("nfts-13a")).extracting(StepExecution::getReadCount).containsExactly(0L);
        assertThat(complete("p-13a")).extracting(StepExecution::getReadCount).containsExactly(0L);
    }

    @Test
    void trueUpDraftsOnlyWhatALoadHasChanged() {
        desk.run("2021-01", "--input", input).exits(0);
        YearMonth february = JANUARY.plusMonths(1);
        startRun(february, desk.file("hourly.csv", "id,hour_ending,kwh", "T1-P,2021-01-09T05:00,1500"));

        complete("load", "true-up");

        var drafted = store.drafts().accounts(run.number(), february);
        assertThat(drafted).extracting(Account::customer).containsExactly("T1");
        Draft draft = Json.read(
                store.drafts().take(run.number(), february, drafted).get(0).content(), Draft.class);
        assertThat(InvoiceLine.total(draft.reviews().get(0).lines())).isEqualByComparingTo("970.00");
    }

    @Test
    void issueNumbersTheDraftsInOrderOfCustomer() {
        startRun(JANUARY, input);

        assertThat(complete("load", "nfts-13a", "issue"))
                .extracting(StepExecution::getCommitCount)
                .containsExactly(3L);

        assertThat(store.invoices().ofMonth(JANUARY))
                .extracting(
                        invoice -> invoice.number() + " " + invoice.customer().id() + " " + invoice.total())
                .hasSize(5)
                .startsWith("SWPA-000001 T1 1940.00")
                .endsWith("SWPA-000005 T5 9700.00");
        assertThat(store.drafts().accounts(run.number(), JANUARY)).isEmpty();
    }

    @Test
    void renderStoresAPdfForEachInvoiceThatHasNone() {
        startRun(JANUARY, input);
        complete("load", "nfts-13a", "issue");
        assertThat(store.pdfs().unrendered(JANUARY)).hasSize(5);

        complete("render");

        assertThat(store.pdfs().digests(JANUARY)).hasSize(5);
        assertThat(complete("render")).extracting(StepExecution::getReadCount).containsExactly(0L);
    }

    @Test
    void exportWritesTheMonthsFiles() {
        startRun(JANUARY, input);
        complete("load", "nfts-13a", "issue", "render");
        assertThat(desk.out()).doesNotExist();

        complete("export");

        assertThat(desk.rows("2021-01", "invoices.csv", "pdf"))
                .hasSize(5)
                .allSatisfy(pdf ->
                        assertThat(desk.out().resolve("2021-01").resolve(pdf)).isNotEmptyFile());
    }

    @ParameterizedTest
    @ValueSource(strings = {"load", "nfts-13a", "issue", "render", "export"})
    void aProcessThatHasLostItsRunWritesNothing(String step) {
        startRun(JANUARY, input);
        Stream.of("load", "nfts-13a", "issue", "render")
                .takeWhile(each -> !each.equals(step))
                .forEach(this::complete);
        String rows = "select concat_ws(' ', (select count(*) from load), (select count(*) from draft), "
                + "(select count(*) from invoice), (select count(*) from bill), (select count(*) from export))";
        List<String> before = desk.sql(rows);
        store.runs().takeOver(run.number(), run.request());

        assertThat(launch(step).getAllFailureExceptions())
                .anySatisfy(thrown -> assertThat(Causes.describe(thrown)).contains("taken over"));

        assertThat(desk.sql(rows)).isEqualTo(before);
    }
}
