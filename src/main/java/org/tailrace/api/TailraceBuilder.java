package org.tailrace.api;

import java.io.PrintWriter;
import java.io.Writer;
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
    private Progress progress = Progress.silent();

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
        location = new Location(location.home(), url, name, password);
        return this;
    }

    /**
     * Takes a job's settings, as {@code --job} does. Its {@code data}, {@code input} and {@code metrics-file} are not used.
     *
     * @param file a properties file, such as {@code jobs/nightly.properties}
     * @return this builder
     */
    public TailraceBuilder job(Path file) {
        job = file;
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
     * Receives what a command says on standard error, such as the notes of a run's load, or that a run is being resumed.
     *
     * @param writer gets a line for each; by default they are dropped
     * @return this builder
     */
    public TailraceBuilder notes(Writer writer) {
        progress = new Progress(new PrintWriter(writer), false);
        return this;
    }

    /**
     * Opens the store, and creates or upgrades it first if need be.
     *
     * @return the store, which the caller closes
     */
    public Tailrace open() {
        return TailraceException.translating(() -> {
            Settings settings = settings();
            return new Tailrace(Office.open(location, () -> settings, progress, new StepTimings(), user));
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
