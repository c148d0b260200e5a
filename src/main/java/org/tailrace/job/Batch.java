package org.tailrace.job;

import static java.util.Comparator.comparing;

import java.util.List;
import java.util.Map;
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
import org.springframework.batch.core.step.StepExecution;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.batch.jdbc.autoconfigure.BatchJdbcAutoConfiguration;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.MapPropertySource;
import org.tailrace.store.Store;

/** Spring Batch, with its JDBC job repository in the store: a chunk's rows and its checkpoint commit together. */
final class Batch implements AutoCloseable {
    private final AnnotationConfigApplicationContext spring = new AnnotationConfigApplicationContext();

    /** Not {@code @EnableBatchProcessing}, which would silently choose a repository in memory. */
    @Configuration(proxyBeanMethods = false)
    @ImportAutoConfiguration(BatchJdbcAutoConfiguration.class)
    static final class JdbcRepository {}

    Batch(Store store) {
        spring.getEnvironment()
                .getPropertySources()
                .addFirst(new MapPropertySource(
                        "tailrace",
                        Map.of(
                                "spring.batch.jdbc.initialize-schema", "never",
                                // The run lock already keeps launches apart.
                                "spring.batch.jdbc.isolation-level-for-create", "read_committed")));
        spring.getBeanFactory().registerSingleton("dataSource", store.dataSource());
        spring.getBeanFactory().registerSingleton("transactionManager", store.transactions());
        spring.register(JdbcRepository.class);
        spring.refresh();
    }

    JobRepository repository() {
        return spring.getBean(JobRepository.class);
    }

    JobOperator operator() {
        return spring.getBean(JobOperator.class);
    }

    /** Starts or resumes a job instance, and throws what made it fail. The caller holds the run lock. */
    void complete(Job job, JobParameters parameters) {
        JobInstance instance = repository().getJobInstance(job.getName(), parameters);
        if (instance != null) {
            JobExecution last = repository().getLastJobExecution(instance);
            if (last == null) {
                repository().deleteJobInstance(instance);
            } else if (last.getStatus() == BatchStatus.COMPLETED) {
                return;
            } else {
                recover(last);
            }
        }
        JobExecution execution;
        try {
            execution = operator().start(job, parameters);
        } catch (JobExecutionException e) {
            throw new IllegalStateException(e);
        }
        if (execution.getStatus() != BatchStatus.COMPLETED) {
            throw causeOf(execution);
        }
    }

    /**
     * Marks what a dead process left running as failed. {@code JobOperator.recover} would pass over the status UNKNOWN,
     * which a lost connection leaves; our steps can be run again from any state.
     */
    private void recover(JobExecution execution) {
        execution.getStepExecutions().forEach(step -> markDead(repository(), step));
        if (execution.getStatus() != BatchStatus.FAILED) {
            execution.setStatus(BatchStatus.FAILED);
            execution.setExitStatus(ExitStatus.FAILED);
            execution.setEndTime(Objects.requireNonNullElse(execution.getLastUpdated(), execution.getCreateTime()));
            repository().update(execution);
        }
    }

    static void markDead(JobRepository repository, StepExecution step) {
        if (step.getStatus() != BatchStatus.COMPLETED && step.getStatus() != BatchStatus.FAILED) {
            step.setStatus(BatchStatus.FAILED);
            step.setExitStatus(ExitStatus.FAILED.addExitDescription("Its process died."));
            step.setEndTime(Objects.requireNonNullElse(step.getLastUpdated(), step.getCreateTime()));
            repository.update(step);
        }
    }

    /** A partition's own exception says more than its manager's. */
    private static RuntimeException causeOf(JobExecution execution) {
        List<Throwable> failures = execution.getStepExecutions().stream()
                .sorted(comparing(step -> !step.getStepName().contains(":")))
                .flatMap(step -> step.getFailureExceptions().stream())
                .toList();
        Throwable first = Stream.concat(failures.stream(), execution.getFailureExceptions().stream())
                .findFirst()
                .orElse(null);
        return first instanceof RuntimeException unchecked
                ? unchecked
                : new IllegalStateException("The job ended as " + execution.getStatus(), first);
    }

    @Override
    public void close() {
        spring.close();
    }
}
