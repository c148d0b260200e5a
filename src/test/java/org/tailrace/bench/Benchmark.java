package org.tailrace.bench;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.YearMonth;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.postgresql.PGConnection;
import org.springframework.util.FileSystemUtils;
import org.tailrace.job.RunLog;
import org.tailrace.job.RunStatus;
import org.tailrace.model.MonthRange;
import org.tailrace.store.Location;
import org.tailrace.store.Store;

/** Times the real commands against a bare COPY of the same readings. See {@code bench/run}. */
public final class Benchmark {
    private static final YearMonth MONTH = YearMonth.of(2021, 7);
    private static final Workload FULL = new Workload(1000, 10);
    private static final int ROUNDS = Integer.getInteger("rounds", 3);
    private static final List<String> PARTS =
            List.of(System.getProperty("parts", "forms,history,rate,pool").split(","));

    private final Path scratch;
    private final Stopwatch watch;

    /** The input of each timed run, by name. */
    private final Map<String, Path> inputs = new LinkedHashMap<>();

    private Benchmark(Path scratch) {
        this.scratch = scratch;
        this.watch = new Stopwatch(scratch);
    }

    /** Takes an input folder for July 2021 and one of a tenth of its size, or else makes its own. */
    public static void main(String[] folders) throws Exception {
        RunLog.silenceConsole();
        Path scratch = Files.createTempDirectory("tailrace-benchmark-");
        try {
            new Benchmark(scratch).run(folders);
        } finally {
            FileSystemUtils.deleteRecursively(scratch);
        }
    }

    private void run(String[] folders) throws Exception {
        if (PARTS.contains("forms")) {
            makeForms(folders);
            for (int round = 0; round < ROUNDS; round++) {
                round();
            }
        }
        if (PARTS.contains("history") && !Boolean.getBoolean("no-history")) {
            watch.startAfresh();
            bill(FULL, 13, nth -> nth == 1 ? "first month" : nth == 13 ? "thirteenth month" : "months between");
        }
        if (PARTS.contains("rate")) {
            changeRate();
        }
        if (PARTS.contains("pool")) {
            billAgency();
        }
        if (PARTS.contains("large")) {
            bill("100,000 points", make(new Workload(10_000, 10), "large", Form.CLEAN));
        }
        watch.report();
        System.out.println("Ratios:");
        Stream.of("clean", "saved", "quarters").forEach(form -> watch.ratio(form, "baseline"));
        Stream.of("a file for each meter", "own tariff", "rebill", "100,000 points")
                .forEach(name -> watch.ratio(name, "clean"));
        watch.ratio("clean", "tenth");
        watch.ratio("agency", "southwestern");
        watch.ratio("agency of 2,000", "agency");
        watch.ratio("agency's thirteenth month", "agency's first month");
        watch.ratio("thirteenth month", "first month");
        Stream.of("rebill of twelve", "verify of twelve").forEach(name -> watch.ratio(name, "twelve runs"));
    }

    private void makeForms(String[] folders) throws IOException {
        inputs.put(
                "tenth", folders.length > 1 ? Path.of(folders[1]) : make(new Workload(100, 10), "tenth", Form.CLEAN));
        inputs.put("saved", make(FULL, "saved", Form.SAVED));
        inputs.put("quarters", make(new Workload(250, 10), "quarters", Form.QUARTERS));
        inputs.put("a file for each meter", scratch.resolve("meters"));
        FULL.writeRegisters(scratch.resolve("meters"), MONTH);
        FULL.writeMeterFiles(scratch.resolve("meters"), MONTH);
        inputs.put("own tariff", make(FULL, "own", Form.CLEAN));
        FULL.defineOwnTariff(scratch.resolve("own"));
        inputs.put("clean", folders.length > 0 ? Path.of(folders[0]) : make(FULL, "clean", Form.CLEAN));
    }

    private Path make(Workload workload, String name, Form form) throws IOException {
        workload.writeRegisters(scratch.resolve(name), MONTH);
        workload.writeHours(scratch.resolve(name), MONTH, form);
        return scratch.resolve(name);
    }

    private void round() throws Exception {
        watch.startAfresh();
        baseline(inputs.get("clean").resolve("hourly.csv"));
        for (Map.Entry<String, Path> input : inputs.entrySet()) {
            bill(input.getKey(), input.getValue());
        }
        watch.time("status", "status");
        watch.time("help", "--help");
        Path correction = Files.write(
                scratch.resolve("hourly-late.csv"),
                List.of("id,hour_ending,kwh", "C00042-3,2021-07-15T17:00-05:00,61000"));
        watch.time("load of the correction", "load", correction);
        expect("adjustment", watch.time("rebill", "rebill", "--month", MONTH, "--out", watch.out));
    }

    /** The server is up and the table exists before the clock starts. */
    private void baseline(Path hourly) throws SQLException, IOException {
        try (Store store = Store.open(Location.embedded(watch.data));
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
            watch.record("baseline", start);
        }
    }

    /** One month on a new store, with the times of its steps and the size that it leaves. */
    private void bill(String name, Path input) throws Exception {
        watch.startAfresh();
        watch.time(name, "run", "--month", MONTH, "--input", input, "--out", watch.out);
        try (Stream<Path> files = Files.walk(watch.data)) {
            System.out.println(
                    "  " + watch.out.resolve(MONTH + "/bills").toFile().list().length + " PDFs; the store has "
                            + (files.mapToLong(file -> file.toFile().length()).sum() >> 20) + " MiB");
        }
        try (Store store = Store.open(Location.embedded(watch.data))) {
            RunStatus.of(store, store.runs().get(1), false).steps().stream()
                    .filter(step ->
                            step.items() > 0 || List.of("load", "export").contains(step.name()))
                    .forEach(step -> watch.add("  " + name + ": " + step.name(), step.millis() / 1000.0));
        }
    }

    /** Bills months in turn up to the benchmark's, each from a load of its own, and gives the seconds that they took. */
    private double bill(Workload workload, int count, IntFunction<String> names) throws Exception {
        Path input = scratch.resolve("history");
        YearMonth first = MONTH.minusMonths(count - 1);
        workload.writeRegisters(input, first);
        long nanos = 0;
        for (int nth = 1; nth <= count; nth++) {
            YearMonth month = first.plusMonths(nth - 1);
            workload.writeHours(input, month, Form.CLEAN);
            long start = System.nanoTime();
            watch.time(names.apply(nth), "run", "--month", month, "--input", input, "--out", watch.out);
            nanos += System.nanoTime() - start;
        }
        return nanos / 1e9;
    }

    /** The same hourly file under both tariffs, in turn. Then twice the members, and a year's history of a fifth. */
    private void billAgency() throws Exception {
        Path southwestern = make(FULL, "southwestern", Form.CLEAN);
        Path agency = scratch.resolve("agency");
        FULL.writeAgency(agency, MONTH, MONTH);
        for (int round = 0; round < ROUNDS; round++) {
            bill("southwestern", southwestern);
            bill("agency", agency);
        }
        new Workload(2000, 10).writeAgency(agency, MONTH, MONTH);
        bill("agency of 2,000", agency);

        watch.startAfresh();
        YearMonth first = MONTH.minusMonths(12);
        for (YearMonth month : new MonthRange(first, MONTH).months()) {
            new Workload(200, 10).writeAgency(agency, first, month);
            String name = month.equals(first)
                    ? "agency's first month"
                    : month.equals(MONTH) ? "agency's thirteenth month" : "agency's months between";
            watch.time(name, "run", "--month", month, "--input", agency, "--out", watch.out);
        }
        expect("Checked 2,600 invoices", watch.time("agency's verify", "verify"));
    }

    /** A rate that changes twelve billed months. */
    private void changeRate() throws Exception {
        watch.startAfresh();
        watch.add("twelve runs", bill(new Workload(200, 5), 12, nth -> "each of twelve"));
        YearMonth first = MONTH.minusMonths(11);
        Path rate = Files.write(
                scratch.resolve("rates-late.csv"),
                List.of("rate,from,value", "swpa.transmission.network," + first + ",1.52"));
        watch.time("load of the rate", "load", rate);

        watch.time("status of twelve", "status");
        expect(
                "2,400 documents",
                watch.time("rebill of twelve", "rebill", "--month", first + ".." + MONTH, "--out", watch.out));
        expect("Checked 4,800 invoices", watch.time("verify of twelve", "verify"));
    }

    private static void expect(String words, String printed) {
        if (!printed.contains(words)) {
            throw new IllegalStateException("Expected " + words + " in:\n" + printed);
        }
    }
}
