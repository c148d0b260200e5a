package org.tailrace;

import io.micrometer.observation.ObservationRegistry;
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
import org.springframework.core.env.MapPropertySource;
import org.springframework.transaction.PlatformTransactionManager;
import org.tailrace.model.Packaged;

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
        application.setEnvironment(environment("application.properties"));
        // Boot's listeners would take over the run's log, and read the files of whatever folder it is started in.
        application.setListeners(List.of());
        application.setInitializers(List.of(context -> Map.of(
                        "dataSource", store, "transactionManager", transactions, "observationRegistry", observations)
                .forEach(context.getBeanFactory()::registerSingleton)));
        return application.run();
    }

    /** One file beside this class, and no variable or system property, so that none meant for another program takes effect. */
    public static ConfigurableEnvironment environment(String file) {
        ConfigurableEnvironment environment = new AbstractEnvironment() {};
        environment
                .getPropertySources()
                .addFirst(new MapPropertySource(file, Map.copyOf(Packaged.properties("/org/tailrace/" + file))));
        return environment;
    }
}
