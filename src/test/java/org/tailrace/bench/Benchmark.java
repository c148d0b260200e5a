package org.tailrace.bench;

import static org.tailrace.bench.Checkout.expect;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.springframework.util.FileSystemUtils;
import org.tailrace.job.RunLog;
import org.tailrace.model.MonthRange;

/** Times the real commands, in turn with those of a release. See {@code bench/run}. */
public final class Benchmark {
    static final YearMonth MONTH = YearMonth.of(2021, 7);

    private static final Workload FULL = new Workload(1000, 10);
    private static final int ROUNDS = Integer.getInteger("rounds", 3);
    private static final List<String> ALL_PARTS =
            List.of("month", "small", "rate", "console", "workers", "large", "forms", "history", "pool");
    private static final List<String> PARTS =
            List.of(System.getProperty("parts", String.join(",", ALL_PARTS)).split(","));
    private static final String RELEASE = "the release's";

    private final Path scratch;
    private final Checkout today;
    private final Checkout release;
    private final Stopwatch watch = new Stopwatch();
    private Path clean;

    private Benchmark(Path scratch, Path release, Path clean) {
        this.scratch = scratch;
        this.today = Checkout.of(Path.of(""), scratch.resolve("today"));
        this.release = Checkout.of(release, scratch.resolve("release"));
        this.clean = clean;
    }

    /** Takes the release's checkout, and then an input folder of 10,000 points for July 2021, or else makes its own. */
    public static void main(String[] folders) throws Exception {
        if (!ALL_PARTS.containsAll(PARTS)) {
            throw new IllegalArgumentException("The parts are " + String.join(", ", ALL_PARTS) + ".");
        }
        RunLog.silenceConsole();
        Path scratch = Files.createTempDirectory("tailrace-benchmark-");
        Benchmark benchmark =
                new Benchmark(scratch, Path.of(folders[0]), folders.length > 1 ? Path.of(folders[1]) : null);
        try {
            for (String part : PARTS) {
                benchmark.run(part);
            }
        } finally {
            benchmark.report();
            FileSystemUtils.deleteRecursively(scratch);
        }
    }

    private void run(String part) throws Exception {
        switch (part) {
            case "month" -> billMonth();
            case "small" -> {
                Path input = make(new Workload(6, 10), "small", Form.CLEAN);
                for (int round = 0; round < 3 * ROUNDS; round++) {
                    inTurn("60 points", input, round);
                }
            }
            case "rate" -> changeRate();
            case "console" -> new ConsoleBenchmark(today, watch).run(clean());
            case "workers" -> new WorkerBenchmark(today, watch).run(clean());
            case "large" -> {
                Path input = make(new Workload(10_000, 10), "large", Form.CLEAN);
                inTurn("100,000 points", input, 0);
                FileSystemUtils.deleteRecursively(input);
            }
            case "forms" -> billOtherForms();
            case "history" -> {
                today.startAfresh();
                bill(FULL, 13, nth -> nth == 1 ? "first month" : nth == 13 ? "thirteenth month" : "months between");
            }
            default -> billAgency();
        }
    }

    private void report() {
        watch.report();
        System.out.println("\nRatios that have an aim:");
        watch.ratio("clean", RELEASE + " clean", 0.65);
        watch.ratio("saved", RELEASE + " saved", 0.65);
        watch.ratio("60 points", RELEASE + " 60 points", 0.7);
        watch.ratio("  clean: load", "DuckDB", 4);
        watch.ratio("a file for each meter", "clean", 1.25);
        watch.ratio("100,000 points", RELEASE + " 100,000 points", 0.65);
        watch.ratio("rebill of twelve", "twelve runs", 0.2);
        watch.seconds("an approval", 1);

        System.out.println("\nOther ratios:");
        Stream.of(WorkerBenchmark.ONE, WorkerBenchmark.TWO).forEach(name -> watch.ratio(WorkerBenchmark.ALONE, name));
        Stream.of("quarters", "own tariff", "rebill", "100,000 points").forEach(name -> watch.ratio(name, "clean"));
        watch.ratio("thirteenth month", "first month");
        watch.ratio("verify of twelve", "twelve runs");
        watch.ratio("agency", "southwestern");
        watch.ratio("agency of 2,000", "agency");
        watch.ratio("agency's thirteenth month", "agency's first month");
    }

    private Path clean() throws IOException {
        clean = clean == null ? make(FULL, "clean", Form.CLEAN) : clean;
        return clean;
    }

    private Path make(Workload workload, String name, Form form) throws IOException {
        workload.writeRegisters(scratch.resolve(name), MONTH);
        workload.writeHours(scratch.resolve(name), MONTH, form);
        return scratch.resolve(name);
    }

    private void billMonth() throws Exception {
        Path saved = make(FULL, "saved", Form.SAVED);
        Path meters = scratch.resolve("meters");
        FULL.writeRegisters(meters, MONTH);
        FULL.writeMeterFiles(meters, MONTH);
        for (int round = 0; round < ROUNDS; round++) {
            inTurn("saved", saved, round);
            DuckDb.findPeaks(clean().resolve("hourly.csv"), FULL.customers() * FULL.pointsEach(), watch);
            inTurn("clean", clean(), round);
            bill(today, "a file for each meter", meters);
        }
        time("status", "status");
        time("help", "--help");
        Path correction = Files.write(
                scratch.resolve("hourly-late.csv"),
                List.of("id,hour_ending,kwh", "C00042-3,2021-07-15T17:00-05:00,61000"));
        time("load of the correction", "load", correction);
        expect("adjustment", time("rebill", "rebill", "--month", MONTH, "--out", today.out()));
    }

    private void billOtherForms() throws Exception {
        bill(today, "quarters", make(new Workload(250, 10), "quarters", Form.QUARTERS));
        Path own = make(FULL, "own", Form.CLEAN);
        FULL.defineOwnTariff(own);
        bill(today, "own tariff", own);
    }

    /** The two take turns at going first, and must bill the same lines. */
    private void inTurn(String name, Path input, int round) throws Exception {
        for (Checkout each : round % 2 == 0 ? List.of(release, today) : List.of(today, release)) {
            bill(each, each.equals(today) ? name : RELEASE + " " + name, input);
        }
        String lines = MONTH + "/lines.csv";
        if (Files.mismatch(today.out().resolve(lines), release.out().resolve(lines)) >= 0) {
            throw new IllegalStateException("The release bills other lines for " + name);
        }
        release.startAfresh();
    }

    /** One month on a new store, with the times of its steps and the size that it leaves. */
    private void bill(Checkout checkout, String name, Path input) throws Exception {
        checkout.startAfresh();
        watch.time(name, () -> checkout.bill(MONTH, input));
        try (Stream<Path> files = Files.walk(checkout.data())) {
            System.out.println(
                    "  " + checkout.out().resolve(MONTH + "/bills").toFile().list().length + " PDFs; the store has "
                            + (files.mapToLong(file -> file.toFile().length()).sum() >> 20) + " MiB");
        }
        checkout.steps().forEach((step, took) -> watch.add("  " + name + ": " + step, took));
    }

    private String time(String name, Object... command) throws Exception {
        return watch.time(name, () -> today.run(command));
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
            time(names.apply(nth), "run", "--month", month, "--input", input, "--out", today.out());
            nanos += System.nanoTime() - start;
        }
        return nanos / 1e9;
    }

    /** The same hourly file under both tariffs, in turn. Then twice the members, and a year's history of a fifth. */
    private void billAgency() throws Exception {
        Path southwestern = clean();
        Path agency = scratch.resolve("agency");
        FULL.writeAgency(agency, MONTH, MONTH);
        for (int round = 0; round < ROUNDS; round++) {
            bill(today, "southwestern", southwestern);
            bill(today, "agency", agency);
        }
        new Workload(2000, 10).writeAgency(agency, MONTH, MONTH);
        bill(today, "agency of 2,000", agency);

        today.startAfresh();
        YearMonth first = MONTH.minusMonths(12);
        for (YearMonth month : new MonthRange(first, MONTH).months()) {
            new Workload(200, 10).writeAgency(agency, first, month);
            String name = month.equals(first)
                    ? "agency's first month"
                    : month.equals(MONTH) ? "agency's thirteenth month" : "agency's months between";
            time(name, "run", "--month", month, "--input", agency, "--out", today.out());
        }
        expect("Checked 2,600 invoices", time("agency's verify", "verify"));
    }

    /** A rate that changes twelve billed months. */
    private void changeRate() throws Exception {
        today.startAfresh();
        watch.add("twelve runs", bill(new Workload(200, 5), 12, nth -> "each of twelve"));
        YearMonth first = MONTH.minusMonths(11);
        Path rate = Files.write(
                scratch.resolve("rates-late.csv"),
                List.of("rate,from,value", "swpa.transmission.network," + first + ",1.52"));
        time("load of the rate", "load", rate);

        time("status of twelve", "status");
        expect(
                "2,400 documents",
                time("rebill of twelve", "rebill", "--month", first + ".." + MONTH, "--out", today.out()));
        expect("Checked 4,800 invoices", time("verify of twelve", "verify"));
    }
}
