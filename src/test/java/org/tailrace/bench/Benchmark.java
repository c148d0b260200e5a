package org.tailrace.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.postgresql.PGConnection;
import org.springframework.util.FileSystemUtils;
import org.tailrace.job.RunLog;
import org.tailrace.job.RunStatus;
import org.tailrace.model.MonthRange;
import org.tailrace.store.Location;
import org.tailrace.store.Store;

/** Times the real commands, from process start to exit, against a bare COPY of the same readings. See {@code bench/run}. */
public final class Benchmark {
    private static final YearMonth MONTH = YearMonth.of(2021, 7);
    private static final Workload FULL = new Workload(1000, 10);
    private static final Workload TENTH = new Workload(100, 10);
    private static final int ROUNDS = Integer.getInteger("rounds", 3);

    private final Path scratch;
    private final Path data;
    private final Path out;
    private final Map<String, List<Double>> seconds = new LinkedHashMap<>();

    private Benchmark(Path scratch) {
        this.scratch = scratch;
        this.data = scratch.resolve("data");
        this.out = scratch.resolve("out");
    }

    /** Takes an input folder for July 2021 and one of a tenth of its size, or else makes its own. */
    public static void main(String[] folders) throws Exception {
        RunLog.silenceConsole();
        Path scratch = Files.createTempDirectory("tailrace-benchmark-");
        try {
            Benchmark benchmark = new Benchmark(scratch);
            Path full = folders.length > 0 ? Path.of(folders[0]) : benchmark.make(FULL, "full");
            Path tenth = folders.length > 1 ? Path.of(folders[1]) : benchmark.make(TENTH, "tenth");
            for (int round = 0; round < ROUNDS; round++) {
                benchmark.round(full, tenth);
            }
            if (!Boolean.getBoolean("no-history")) {
                benchmark.history();
            }
            benchmark.report();
        } finally {
            FileSystemUtils.deleteRecursively(scratch);
        }
    }

    private Path make(Workload workload, String name) throws IOException {
        workload.writeRegisters(scratch.resolve(name), MONTH);
        workload.writeHours(scratch.resolve(name), MONTH);
        return scratch.resolve(name);
    }

    private void round(Path full, Path tenth) throws Exception {
        startAfresh();
        baseline(full.resolve("hourly.csv"));
        startAfresh();
        time("tenth", "run", "--month", MONTH, "--input", tenth, "--out", out);
        startAfresh();
        time("run", "run", "--month", MONTH, "--input", full, "--out", out);
        System.out.println("  " + out.resolve(MONTH + "/bills").toFile().list().length + " PDFs");
        steps();

        time("status", "status");
        time("help", "--help");
        Path correction = Files.write(
                scratch.resolve("hourly-late.csv"),
                List.of("id,hour_ending,kwh", "C00042-3,2021-07-15T17:00-05:00,61000"));
        time("load of the correction", "load", correction);
        if (!time("rebill", "rebill", "--month", MONTH, "--out", out).contains("adjustment")) {
            throw new IllegalStateException("The rebill issued nothing");
        }
    }

    /** The server is up and the table exists before the clock starts. */
    private void baseline(Path hourly) throws SQLException, IOException {
        try (Store store = Store.open(Location.embedded(data));
                Connection connection = store.dataSource().getConnection();
                InputStream rows = Files.newInputStream(hourly)) {
            store.jdbc()
                    .sql(
                            "create table baseline (id text, hour_ending timestamptz, a numeric, b numeric, c numeric, primary key (id, hour_ending))")
                    .update();
            long start = System.nanoTime();
            connection
                    .unwrap(PGConnection.class)
                    .getCopyAPI()
                    .copyIn("copy baseline from stdin (format csv, header)", rows);
            record("baseline", start);
        }
    }

    private void steps() {
        try (Store store = Store.open(Location.embedded(data))) {
            RunStatus.of(store, store.runs().get(1), false).steps().stream()
                    .filter(step ->
                            step.items() > 0 || List.of("load", "export").contains(step.name()))
                    .forEach(step -> seconds.computeIfAbsent("  step " + step.name(), unused -> new ArrayList<>())
                            .add(step.millis() / 1000.0));
        }
    }

    /** Bills thirteen months in turn, each from its own hours. */
    private void history() throws Exception {
        startAfresh();
        Path input = scratch.resolve("history");
        YearMonth first = MONTH.minusMonths(12);
        FULL.writeRegisters(input, first);
        for (YearMonth month : new MonthRange(first, MONTH).months()) {
            FULL.writeHours(input, month);
            time(
                    month.equals(first) ? "first month" : month.equals(MONTH) ? "thirteenth month" : "months between",
                    "run",
                    "--month",
                    month,
                    "--input",
                    input,
                    "--out",
                    out);
        }
    }

    private void report() {
        System.out.println("\nMedians, in seconds, with the range:");
        seconds.forEach((name, all) -> System.out.printf(
                Locale.ROOT,
                "  %-24s %6.2f  (%.2f to %.2f, of %d)%n",
                name,
                median(name),
                Collections.min(all),
                Collections.max(all),
                all.size()));
        System.out.println("Ratios:");
        ratio("run", "baseline");
        ratio("run", "tenth");
        ratio("rebill", "run");
        if (seconds.containsKey("first month")) {
            ratio("thirteenth month", "first month");
        }
    }

    private void ratio(String name, String base) {
        System.out.printf(Locale.ROOT, "  %-32s %5.2f%n", name + " / " + base, median(name) / median(base));
    }

    private double median(String name) {
        return seconds.get(name).stream()
                .sorted()
                .toList()
                .get(seconds.get(name).size() / 2);
    }

    private String time(String name, Object... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of("./tailrace", "--data", data.toString()));
        Arrays.stream(arguments).map(Object::toString).forEach(command::add);
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().remove("TAILRACE_DB_URL");
        builder.environment().merge("TAILRACE_JAVA_OPTS", "-Xmx1g", (own, heap) -> heap + " " + own);
        long start = System.nanoTime();
        Process process = builder.start();
        String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.waitFor() != 0) {
            throw new IllegalStateException(command + " failed:\n" + printed);
        }
        record(name, start);
        return printed;
    }

    private void record(String name, long start) {
        double took = (System.nanoTime() - start) / 1e9;
        seconds.computeIfAbsent(name, unused -> new ArrayList<>()).add(took);
        System.out.printf(Locale.ROOT, "%s: %.2f s%n", name, took);
    }

    private void startAfresh() throws IOException {
        FileSystemUtils.deleteRecursively(data);
        FileSystemUtils.deleteRecursively(out);
    }
}
