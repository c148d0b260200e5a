package org.tailrace.cli.terminal;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.job.Progress;
import org.tailrace.job.Settings;
import org.tailrace.model.Build;
import org.tailrace.model.Machine;
import org.tailrace.model.Refusal;
import org.tailrace.monitoring.StepTimings;
import org.tailrace.office.DemoStore;
import org.tailrace.office.Office;
import org.tailrace.policy.OfficeClock;
import org.tailrace.store.Location;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The top command: the options that all commands share, and what they lead to. */
@Command(
        name = "tailrace",
        description = "Month-end billing for wholesale power and transmission.",
        synopsisSubcommandLabel = "COMMAND",
        versionProvider = Tailrace.Version.class,
        footer = {
            "%nExamples:",
            "  tailrace demo",
            "  tailrace run --month 2021-03 --input march/ --out out/",
            "  tailrace explain SWPA-000001 --line 3",
            "%nExit codes:",
            "  0  done, also when there was nothing left to do",
            "  1  failed; the same command, or restart, resumes it",
            "  2  wrong usage or refused input; nothing was stored",
            "  3  done, but some invoices are held, wait for approval, or were not delivered",
            "  4  verify or compare found a difference",
            "%nTAILRACE_DB_URL, TAILRACE_DB_USER and TAILRACE_DB_PASSWORD select a PostgreSQL server instead of the embedded one."
        })
public final class Tailrace implements Callable<Integer>, AutoCloseable {
    @Option(
            names = "--data",
            paramLabel = "DIR",
            scope = ScopeType.INHERIT,
            description = "The embedded store's folder. Default: TAILRACE_DATA, else ~/.tailrace.")
    private @Nullable Path data;

    @Option(
            names = "--job",
            paramLabel = "NAME|FILE",
            scope = ScopeType.INHERIT,
            description = "Job settings: a file, or a name in jobs/.")
    private @Nullable String job;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    private final Map<String, String> environment;
    private final PrintWriter out;
    private final PrintWriter err;
    private final Progress progress;
    private final Instant began;
    private final StepTimings timings = new StepTimings();
    private final List<Office> opened = new ArrayList<>();

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "Tailrace " + Build.VERSION + ", with PostgreSQL " + Build.POSTGRES, "Build " + Build.id()
            };
        }
    }

    public Tailrace(Map<String, String> environment, PrintWriter out, PrintWriter err, Instant began) {
        this.began = began;
        this.environment = environment;
        this.out = new TerminalWriter(out);
        this.err = new TerminalWriter(err);
        this.progress = new Progress(err, Boolean.getBoolean("tailrace.terminal"));
    }

    @Override
    public Integer call() {
        spec.commandLine().usage(err);
        return Exit.REFUSED;
    }

    public PrintWriter out() {
        return out;
    }

    public PrintWriter err() {
        return err;
    }

    public Progress progress() {
        return progress;
    }

    public StepTimings timings() {
        return timings;
    }

    public Instant began() {
        return began;
    }

    Optional<String> variable(String name) {
        return Optional.ofNullable(environment.get(name)).filter(value -> !value.isEmpty());
    }

    public Settings settings() {
        Settings settings = jobSettings();
        Optional<Path> installed = installed("templates").filter(Files::isDirectory);
        if (settings.folder("templates").isEmpty() && installed.isPresent()) {
            settings = settings.with("templates", installed.get().toString());
        }
        return DemoStore.made(location()) ? settings.with("sample", "yes") : settings;
    }

    private Settings jobSettings() {
        return job == null ? Settings.defaults() : Settings.of(jobFile(job));
    }

    /** The settings, with the output folder that the command line gave, if it gave one. */
    public Settings settings(@Nullable Path outFolder) {
        return outFolder == null ? settings() : settings().with("out", outFolder.toString());
    }

    public Location location() {
        Path home = Optional.ofNullable(data)
                .or(() -> jobSettings().folder("data"))
                .or(() -> variable("TAILRACE_DATA").map(Path::of))
                .orElse(Path.of(variable("HOME").orElse(System.getProperty("user.home")), ".tailrace"));
        return new Location(
                home.toAbsolutePath().normalize(),
                variable("TAILRACE_DB_URL").orElse(null),
                variable("TAILRACE_DB_USER").orElse(null),
                variable("TAILRACE_DB_PASSWORD").orElse(null));
    }

    public YearMonth previousMonth() {
        return OfficeClock.previousMonth(began, () -> {
            try (Office office = openOffice(location(), this::settings)) {
                return office.clock();
            }
        });
    }

    /** Opens the store, until the command ends. */
    public Office office() {
        return openForCommand(this::settings);
    }

    public Office office(Settings settings) {
        return openForCommand(() -> settings);
    }

    private Office openForCommand(Supplier<Settings> settings) {
        Office office = openOffice(location(), settings);
        opened.add(office);
        return office;
    }

    @Override
    public void close() {
        opened.forEach(Office::close);
    }

    public Office openOffice(Location store, Supplier<Settings> settings) {
        return Office.open(store, settings, progress, timings, Machine.user());
    }

    private static Path jobFile(String job) {
        return Stream.of(
                        Optional.of(Path.of(job)),
                        Optional.of(Path.of("jobs", job + ".properties")),
                        installed("jobs").map(jobs -> jobs.resolve(job + ".properties")))
                .flatMap(Optional::stream)
                .filter(Files::isRegularFile)
                .findFirst()
                .orElseThrow(() -> new Refusal("There is no job " + job + ": neither a file of that name, nor " + job
                        + ".properties in jobs/."));
    }

    /** A folder of the checkout or the unpacked package, as the launcher names it. */
    private static Optional<Path> installed(String folder) {
        return Optional.ofNullable(System.getProperty("tailrace.home")).map(home -> Path.of(home, folder));
    }
}
