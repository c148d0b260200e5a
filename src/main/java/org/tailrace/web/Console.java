package org.tailrace.web;

import static java.util.Objects.requireNonNull;

import java.net.BindException;
import java.net.InetSocketAddress;
import java.util.List;
import org.springframework.boot.web.server.servlet.context.AnnotationConfigServletWebServerApplicationContext;
import org.springframework.core.env.MapPropertySource;
import org.tailrace.TailraceApplication;
import org.tailrace.job.Causes;
import org.tailrace.job.Progress;
import org.tailrace.job.Settings;
import org.tailrace.model.Failure;
import org.tailrace.model.Internal;
import org.tailrace.monitoring.StepTimings;
import org.tailrace.office.Office;
import org.tailrace.store.Snapshots;
import org.tailrace.store.Store;
import org.tailrace.web.page.BackgroundWork;
import org.tailrace.web.request.ScratchFolder;

/** The running console. No file or variable meant for Spring Boot can reconfigure it. */
public final class Console implements AutoCloseable {
    private final AnnotationConfigServletWebServerApplicationContext spring =
            new AnnotationConfigServletWebServerApplicationContext();
    private final ScratchFolder scratch = new ScratchFolder();
    private final BackgroundWork background = new BackgroundWork();

    private Console() {}

    /** Port 0 takes any free one. */
    public static Console start(Store store, Settings settings, InetSocketAddress address) {
        return start(
                new Office(store, () -> settings, Progress.silent(), new StepTimings(), "", new Snapshots(store)),
                address);
    }

    @Internal
    public static Console start(Office office, InetSocketAddress address) {
        Console console = new Console();
        try {
            console.listen(office.as(office.who()), address);
            return console;
        } catch (RuntimeException e) {
            console.close();
            throw Causes.find(e, BindException.class)
                    .<RuntimeException>map(taken -> new Failure(
                            "Cannot listen on " + address.getHostString() + ", port " + address.getPort() + ": "
                                    + taken.getMessage() + ". Choose another with --port or --host.",
                            e))
                    .orElse(e);
        }
    }

    private void listen(Office office, InetSocketAddress address) {
        spring.setEnvironment(TailraceApplication.environment("console.properties"));
        spring.getEnvironment()
                .getPropertySources()
                .addFirst(new MapPropertySource(
                        "tailrace", ConsoleConfiguration.properties(address, scratch.folder("server"))));
        List.of(office, scratch, background)
                .forEach(part -> spring.getBeanFactory()
                        .registerSingleton(part.getClass().getName(), part));
        // Or a bean would silently take the place of a controller of its name.
        spring.setAllowBeanDefinitionOverriding(false);
        spring.register(ConsoleConfiguration.class);
        spring.refresh();
    }

    public int port() {
        return requireNonNull(spring.getWebServer()).getPort();
    }

    <T> T part(Class<T> type) {
        return spring.getBean(type);
    }

    /** Stops listening, and waits for a run that it started. After a signal, that ends at its next checkpoint. */
    @Override
    public void close() {
        spring.close();
        background.await();
        scratch.close();
        // Tomcat has noted its folder here, and the next one in this process would make it again.
        System.clearProperty("catalina.home");
    }
}
