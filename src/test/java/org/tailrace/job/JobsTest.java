package org.tailrace.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.batch.core.BatchStatus;
import org.springframework.batch.core.job.JobExecution;
import org.springframework.batch.core.step.StepExecution;
import org.springframework.batch.test.JobOperatorTestUtils;
import org.tailrace.TestDatabase;
import org.tailrace.Towns;
import org.tailrace.model.MonthRange;
import org.tailrace.store.Json;
import org.tailrace.store.RunLock;
import org.tailrace.store.Runs;
import org.tailrace.store.Store;

class JobsTest {
    private static final YearMonth JANUARY = YearMonth.of(2021, 1);

    @TempDir
    Path scratch;

    private Store store;
    private RunLock lock;
    private Batch batch;
    private JobOperatorTestUtils jobs;
    private Runs.Run run;

    @BeforeEach
    void startARun() {
        store = Store.open(TestDatabase.create(scratch));
        lock = RunLock.take(store, "tester");
        batch = new Batch(store);
        jobs = new JobOperatorTestUtils(batch.operator(), batch.repository());
        jobs.setJob(new Jobs(new RunContext(store, Progress.silent()), batch.repository()).of(Request.Kind.RUN));
        Request request = Request.run(
                MonthRange.of(JANUARY),
                Request.Input.of(List.of(Towns.write(scratch.resolve("input"), 2, "2021-01"))),
                LocalDate.of(2021, 2, 1),
                Settings.defaults().with("out", scratch.toString()));
        run = store.runs().start(Json.text(request), "tester");
    }

    @AfterEach
    void close() {
        batch.close();
        lock.close();
        store.close();
    }

    @Test
    void loadsThenRatesEachScheduleThenIssuesRendersAndExports() throws Exception {
        JobExecution execution = jobs.startJob(RunContext.parameters(run, JANUARY));

        assertThat(execution.getStatus()).isEqualTo(BatchStatus.COMPLETED);
        List<String> steps = execution.getStepExecutions().stream()
                .map(StepExecution::getStepName)
                .toList();
        assertThat(steps)
                .startsWith("load", "p-13a", "nfts-13a", "ee-13")
                .endsWith("true-up", "issue", "render", "export");
        assertThat(store.runs().steps(run.number()))
                .as("the job repository is the store's")
                .extracting(Runs.StepRecord::name)
                .isEqualTo(steps);
    }

    @Test
    void aProcessThatHasLostItsRunWritesNothing() throws Exception {
        store.runs().takeOver(run.number(), run.request());

        JobExecution execution = jobs.startJob(RunContext.parameters(run, JANUARY));

        assertThat(execution.getAllFailureExceptions())
                .singleElement()
                .asString()
                .contains("taken over");
        assertThat(store.loads().latest()).isZero();
    }
}
