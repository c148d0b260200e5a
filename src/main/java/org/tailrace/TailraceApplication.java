package org.tailrace;

import io.micrometer.observation.ObservationRegistry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import javax.sql.DataSource;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.batch.autoconfigure.BatchJobLauncherAutoConfiguration;
import org.springframework.boot.batch.autoconfigure.observation.BatchObservationAutoConfiguration;
import org.springframework.boot.batch.jdbc.autoconfigure.BatchJdbcAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.AbstractEnvironment;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.support.ResourcePropertySource;
import org.springframework.transaction.PlatformTransactionManager;

/**
 * The Spring Boot application under every run and worker. From {@code application.properties}, the batch starter gives
 * it a JDBC job repository and a job operator.
 *
 * <p>It names its auto-configurations, where {@code @SpringBootApplication} would take all that it finds: inside another
 * program, that would turn the host's migrations and listeners loose on the billing store.
 */
@SpringBootConfiguration(proxyBeanMethods = false)
@ImportAutoConfiguration({
    BatchJdbcAutoConfiguration.class,
    BatchJobLauncherAutoConfiguration.class,
    BatchObservationAutoConfiguration.class
})
public final class TailraceApplication {
    private TailraceApplication() {}

    public static ConfigurableApplicationContext start(
            DataSource store, PlatformTransactionManager transactions, ObservationRegistry observations) {
        SpringApplication application = new SpringApplication(TailraceApplication.class);
        application.setEnvironment(ownProperties());
        // Boot's listeners would take over the run's log, and read the files of whatever folder it is started in.
        application.setListeners(List.of());
        application.setInitializers(List.of(context -> Map.of(
                        "dataSource", store, "transactionManager", transactions, "observationRegistry", observations)
                .forEach(context.getBeanFactory()::registerSingleton)));
        return application.run();
    }

    /** Without variables or system properties, so that none meant for another program can move the checkpoints. */
    private static ConfigurableEnvironment ownProperties() {
        ConfigurableEnvironment environment = new AbstractEnvironment() {};
        try {
            environment
                    .getPropertySources()
                    .addFirst(new ResourcePropertySource(
                            new ClassPathResource("application.properties", TailraceApplication.class)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return environment;
    }
}
