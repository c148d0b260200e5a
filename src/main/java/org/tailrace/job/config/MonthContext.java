package org.tailrace.job.config;

import io.micrometer.observation.ObservationRegistry;
import java.util.List;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.springframework.batch.core.job.Job;
import org.springframework.batch.core.job.JobExecution;
import org.springframework.batch.core.job.JobInstance;
import org.springframework.batch.core.job.JobInterruptedException;
import org.springframework.batch.core.job.parameters.JobParameters;
import org.springframework.batch.core.observability.jfr.events.job.JobLaunchEvent;
import org.springframework.batch.core.repository.JobRepository;
import org.springframework.batch.infrastructure.item.ExecutionContext;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.jdbc.datasource.SimpleDriverDataSource;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.tailrace.TailraceApplication;
import org.tailrace.job.step.RunMonth;

/**
 * The beans of {@link MonthEndJobs} for one month of one attempt. A step's chunk size is fixed when it is built, and each
 * run has its own, so the jobs cannot be built once for all runs.
 */
public final class MonthContext implements AutoCloseable {
    private final AnnotationConfigApplicationContext spring = new AnnotationConfigApplicationContext();

    /** {@code given} are the objects that the configuration is injected with. */
    public MonthContext(List<Object> given) {
        given.forEach(bean ->
                spring.getBeanFactory().registerSingleton(bean.getClass().getName(), bean));
        spring.register(MonthEndJobs.class);
        spring.refresh();
    }

    /** Starts Boot, reads the jobs' configuration and makes a scoped proxy once, on no store, so that the real start is quicker. */
    public static void warmUp() {
        DataSource nowhere = new SimpleDriverDataSource();
        TailraceApplication.start(nowhere, new JdbcTransactionManager(nowhere), ObservationRegistry.NOOP)
                .close();
        try (AnnotationConfigApplicationContext spring = new AnnotationConfigApplicationContext()) {
            spring.addBeanFactoryPostProcessor(beans -> Stream.of(beans.getBeanDefinitionNames())
                    .forEach(name -> beans.getBeanDefinition(name).setLazyInit(true)));
            spring.register(MonthEndJobs.class);
            spring.refresh();
            spring.getBean("ratingReader");
        }
        // The first of Spring Batch's events readies Java's flight recorder, though nothing is recorded.
        new JobLaunchEvent("", "").begin();
    }

    public Job job() {
        return spring.getBean(month().rebilling() ? "rebill" : "run", Job.class);
    }

    public JobParameters parameters() {
        return month().parameters();
    }

    /** Runs the job on this thread, in the caller's transaction, and throws what made it fail. Nothing can restart it. */
    public void runOnce() {
        JobRepository repository = spring.getBean(JobRepository.class);
        JobInstance instance = repository.createJobInstance(job().getName(), parameters());
        JobExecution execution = repository.createJobExecution(instance, parameters(), new ExecutionContext());
        try {
            job().execute(execution);
        } catch (JobInterruptedException e) {
            throw new IllegalStateException(e);
        }
        JobInfrastructure.requireCompleted(execution);
    }

    private RunMonth month() {
        return spring.getBean(RunMonth.class);
    }

    @Override
    public void close() {
        spring.close();
    }
}
