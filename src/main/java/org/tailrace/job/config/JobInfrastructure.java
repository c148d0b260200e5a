package org.tailrace.job.config;

import static java.util.Comparator.comparing;

import java.util.Objects;
import java.util.stream.Stream;
import org.springframework.batch.core.BatchStatus;
import org.springframework.batch.core.ExitStatus;
import org.springframework.batch.core.configuration.support.MapJobRegistry;
import org.springframework.batch.core.job.Job;
import org.springframework.batch.core.job.JobExecution;
import org.springframework.batch.core.job.JobExecutionException;
import org.springframework.batch.core.job.JobInstance;
import org.springframework.batch.core.job.parameters.JobParameters;
import org.springframework.batch.core.launch.JobOperator;
import org.springframework.batch.core.launch.support.TaskExecutorJobOperator;
import org.springframework.batch.core.repository.JobRepository;
import org.springframework.batch.core.repository.support.JdbcJobRepositoryFactoryBean;
import org.springframework.batch.core.step.FatalStepExecutionException;
import org.springframework.core.task.SyncTaskExecutor;
import org.springframework.transaction.annotation.Isolation;
import org.tailrace.job.remote.DeadSteps;
import org.tailrace.job.step.RangePartitioner;
import org.tailrace.store.Store;

/** Spring Batch, with its JDBC job repository in the store: a chunk's rows and its checkpoint commit together. */
public final class JobInfrastructure {
    private final JobRepository repository;
    private final TaskExecutorJobOperator operator = new TaskExecutorJobOperator();

    /** Not {@code @EnableBatchProcessing}, which silently keeps the repository in memory; nor Boot, which is slow to start. */
    public JobInfrastructure(Store store) {
        JdbcJobRepositoryFactoryBean factory = new JdbcJobRepositoryFactoryBean();
        factory.setDataSource(store.dataSource());
        factory.setTransactionManager(store.transactions());
        // The run lock already keeps launches apart.
        factory.setIsolationLevelForCreateEnum(Isolation.READ_COMMITTED);
        try {
            factory.afterPropertiesSet();
            repository = factory.getObject();
            operator.setJobRepository(repository);
            operator.setJobRegistry(new MapJobRegistry());
            operator.setTaskExecutor(new SyncTaskExecutor());
            operator.afterPropertiesSet();
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }

    public JobRepository repository() {
        return repository;
    }

    public JobOperator operator() {
        return operator;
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
            requireCompleted(operator.start(job, parameters));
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
}
