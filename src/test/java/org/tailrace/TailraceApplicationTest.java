package org.tailrace;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.observation.ObservationRegistry;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.batch.core.job.parameters.JobParameters;
import org.springframework.batch.core.launch.JobOperator;
import org.springframework.batch.core.repository.JobRepository;
import org.springframework.boot.batch.autoconfigure.JobLauncherApplicationRunner;
import org.springframework.boot.batch.jdbc.autoconfigure.BatchDataSourceScriptDatabaseInitializer;
import org.springframework.boot.batch.jdbc.autoconfigure.BatchJdbcProperties;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.transaction.annotation.Isolation;
import org.tailrace.store.Store;

/** What Spring Boot makes of the batch starter and {@code application.properties}. */
class TailraceApplicationTest {
    @TempDir
    Path scratch;

    private static ConfigurableApplicationContext start(Store store) {
        return TailraceApplication.start(store.dataSource(), store.transactions(), ObservationRegistry.NOOP);
    }

    /** The batch starter alone would give one in memory, and every test but those of restarts would pass. */
    @Test
    void theJobRepositoryIsTheJdbcOneInTheStore() {
        Desk desk = new Desk(scratch);
        try (Store store = Store.open(desk.location())) {
            try (ConfigurableApplicationContext first = start(store)) {
                first.getBean(JobRepository.class).createJobInstance("kept", new JobParameters());
            }
            try (ConfigurableApplicationContext second = start(store)) {
                assertThat(second.getBean(JobRepository.class).getJobNames()).containsExactly("kept");
                assertThat(second.getBean(JobOperator.class)).isNotNull();
            }
        }
        assertThat(desk.sql("select job_name from batch_job_instance")).containsExactly("kept");
    }

    @Test
    void itsPropertiesComeFromTheFileAlone() {
        System.setProperty("spring.batch.jdbc.table-prefix", "ELSEWHERE_");
        try (Store store = Store.open(new Desk(scratch).location());
                ConfigurableApplicationContext application = start(store)) {
            BatchJdbcProperties properties = application.getBean(BatchJdbcProperties.class);

            assertThat(properties.getIsolationLevelForCreate()).isEqualTo(Isolation.READ_COMMITTED);
            assertThat(properties.getTablePrefix()).isNull();
            assertThat(application.getBeansOfType(JobLauncherApplicationRunner.class))
                    .isEmpty();
            assertThat(application.getBeansOfType(BatchDataSourceScriptDatabaseInitializer.class))
                    .isEmpty();
        } finally {
            System.clearProperty("spring.batch.jdbc.table-prefix");
        }
    }
}
