package org.tailrace.job.config;

import static java.util.Comparator.comparing;

import io.micrometer.observation.ObservationRegistry;
import java.util.Objects;
import java.util.stream.Stream;
import org.springframework.batch.core.BatchStatus;
import org.springframework.batch.core.ExitStatus;
import org.springframework.batch.core.job.Job;
import org.springframework.batch.core.job.JobExecution;
import org.springframework.batch.core.job.JobExecutionException;
import org.springframework.batch.core.job.JobInstance;
import org.springframework.batch.core.job.parameters.JobParameters;
import org.springframework.batch.core.launch.JobOperator;
import org.springframework.batch.core.repository.JobRepository;
import org.springframework.batch.core.step.FatalStepExecutionException;
import org.springframework.context.ConfigurableApplicationContext;
import org.tailrace.TailraceApplication;
import org.tailrace.job.remote.DeadSteps;
import org.tailrace.job.step.RangePartitioner;
import org.tailrace.store.Store;

/** What Boot has configured: the job operator, and a job repository in the store, so that a chunk's rows and its checkpoint commit together. */
public final class JobInfrastructure implements AutoCloseable {
    private final ConfigurableApplicationContext application;
    private final JobRepository repository;

    public JobInfrastructure(Store store, ObservationRegistry observations) {
        application = TailraceApplication.start(store.dataSource(), store.transactions(), observations);
        repository = application.getBean(JobRepository.class);
    }

    public JobRepository repository() {
        return repository;
    }

    public JobOperator operator() {
        return application.getBean(JobOperator.class);
    }

    /** Starts or resumes a job instance, and throws what made it fail. The caller holds the run lock. */
    public void complete(Job job, JobParameters parameters) {
        JobInstance instance = repository.getJobInstance(job.getName(), parameters);
        if (instance != null) {
            JobExecution last = repository.getLastJobExecution(instance);
            if (last == null) {
                repository.deleteJobInstance(instance);
            } else if (last.getStatus() == BatchStatus.COMPLETED) {
                return;
            } else {
                recover(last);
            }
        }
        try {
            requireCompleted(operator().start(job, parameters));
        } catch (JobExecutionException e) {
            throw new IllegalStateException(e);
        }
    }

    /**
     * Marks what a dead process left running as failed. {@code JobOperator.recover} would pass over the status UNKNOWN,
     * which a lost connection leaves; our steps can be run again from any state.
     */
    private void recover(JobExecution execution) {
        execution.getStepExecutions().forEach(step -> DeadSteps.markFailed(repository, step));
        if (execution.getStatus() != BatchStatus.FAILED) {
            execution.setStatus(BatchStatus.FAILED);
            execution.setExitStatus(ExitStatus.FAILED);
            execution.setEndTime(Objects.requireNonNullElse(execution.getLastUpdated(), execution.getCreateTime()));
            repository.update(execution);
        }
    }

    /** A partition's own exception says more than its manager's, and a chunk's cause more than its wrapper. */
    static void requireCompleted(JobExecution execution) {
        if (execution.getStatus() == BatchStatus.COMPLETED) {
            return;
        }
        Stream<Throwable> ofSteps = execution.getStepExecutions().stream()
                .sorted(comparing(step -> !RangePartitioner.isPartition(step.getExecutionContext())))
                .flatMap(step -> step.getFailureExceptions().stream());
        Throwable first = Stream.concat(ofSteps, execution.getFailureExceptions().stream())
                .findFirst()
                .map(thrown -> thrown instanceof FatalStepExecutionException ? thrown.getCause() : thrown)
                .orElse(null);
        throw first instanceof RuntimeException unchecked
                ? unchecked
                : new IllegalStateException("The job ended as " + execution.getStatus(), first);
    }

    @Override
    public void close() {
        application.close();
    }
}
