package org.tailrace.api;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tailrace.job.Progress;
import org.tailrace.job.Settings;
import org.tailrace.model.Machine;
import org.tailrace.monitoring.StepTimings;
import org.tailrace.office.DemoStore;
import org.tailrace.office.Office;
import org.tailrace.store.Location;

/** Where a store is, and how to work with it. No variable of the environment is read. See {@link Tailrace#store}. */
public final class TailraceBuilder {
    private Location location;
    private @Nullable Path job;
    private final Map<String, String> folders = new HashMap<>();
    private String user = Machine.user();

    TailraceBuilder(Path folder) {
        location = Location.embedded(folder.toAbsolutePath().normalize());
    }

    /**
     * Uses a PostgreSQL server instead of the embedded one. The store's folder then holds only the logs.
     *
     * @param url such as {@code jdbc:postgresql://host:5432/billing}
     * @param name the database's user
     * @param password that user's password
     * @return this builder
     */
    public TailraceBuilder server(String url, String name, String password) {
        if (!requireNonNull(url, "url").matches("(jdbc:postgresql|postgres(ql)?)://[^/@]*(/.*)?")) {
            throw new RefusedException(
                    "A server's URL looks like jdbc:postgresql://host:5432/database, and has no user in front of the host.",
                    null);
        }
        location =
                new Location(location.home(), url, requireNonNull(name, "name"), requireNonNull(password, "password"));
        return this;
    }

    /**
     * Takes a job's settings, as {@code --job} does. Its {@code data}, {@code input} and {@code metrics-file} are not used.
     *
     * @param file a properties file, such as {@code jobs/nightly.properties}
     * @return this builder
     */
    public TailraceBuilder job(Path file) {
        job = requireNonNull(file, "file");
        return this;
    }

    /**
     * Says where each month's folder is written. The default is the job's, or else {@code out}.
     *
     * @param folder is made if it is not there
     * @return this builder
     */
    public TailraceBuilder out(Path folder) {
        folders.put("out", folder.toString());
        return this;
    }

    /**
     * Says where the office's letterheads are. The default is the job's, or else the placeholders in the jar.
     *
     * @param folder such as the installed package's {@code templates}, which the command line uses
     * @return this builder
     */
    public TailraceBuilder templates(Path folder) {
        folders.put("templates", folder.toString());
        return this;
    }

    /**
     * Names who is acting, for the audit record and the policy {@code second-person}. The default is {@code login@host}.
     *
     * @param name one line of text
     * @return this builder
     */
    public TailraceBuilder user(String name) {
        if (!name.matches("\\P{Cc}{1,100}") || name.isBlank()) {
            throw new RefusedException("A user's name is one line of 1 to 100 characters.", null);
        }
        user = name;
        return this;
    }

    /**
     * Opens the store, and creates or upgrades it first if need be.
     *
     * @return the store, which the caller closes
     */
    public Tailrace open() {
        return new Tailrace(office());
    }

    /**
     * Opens a store that is in use already, so that a mistyped folder or database is not taken for a new one.
     *
     * @return the store, which the caller closes
     * @throws RefusedException if nothing has ever been loaded into it
     */
    public Tailrace openExisting() {
        if (location.url() != null || Files.isDirectory(location.home())) {
            Office office = office();
            if (TailraceException.translating(() -> office.loading().latest()) > 0) {
                return new Tailrace(office);
            }
            office.close();
        }
        throw new RefusedException(
                "Nothing has been loaded into a store at " + location + ". Check that name, or begin one with open().",
                null);
    }

    private Office office() {
        return TailraceException.translating(() -> {
            Settings settings = settings();
            return Office.open(location, () -> settings, Progress.silent(), new StepTimings(), user);
        });
    }

    private Settings settings() {
        Settings settings = job == null ? Settings.defaults() : Settings.of(job);
        for (Map.Entry<String, String> folder : folders.entrySet()) {
            settings = settings.checked(folder.getKey(), folder.getValue());
        }
        return DemoStore.made(location) ? settings.with("sample", "yes") : settings;
    }
}
