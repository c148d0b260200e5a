package org.tailrace.bench;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailrace.model.Area;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.MonthRange;
import org.tailrace.model.Packaged;

/** Network customers whose every point has every hourly charge: transformation, power factor and imbalance. */
record Workload(int customers, int pointsEach) {

    /** Everything but the hours, for billing from one month to the end of the next year. */
    void writeRegisters(Path folder, YearMonth first) throws IOException {
        Random random = new Random(7);
        Files.createDirectories(folder);
        write(
                folder,
                "customers",
                "customer,name,address",
                names().map(name -> name + ",Cooperative " + name + ",1 Main Street"));
        write(
                folder,
                "contracts",
                "contract,customer,service,from,load_in_area,generation_in_area,losses",
                names().map(name -> name + "-N," + name + ",swpa-network,2019-01,yes,yes,metered"));
        write(
                folder,
                "points",
                "point,contract,transformation,radial,imbalance",
                points().map(point -> point + "," + point.substring(0, 6) + "-N,yes,yes,yes"));
        List<YearMonth> past = new MonthRange(first.minusMonths(11), first.minusMonths(1)).months();
        write(
                folder,
                "monthly",
                "id,month,peak_kw",
                points().flatMap(point ->
                        past.stream().map(month -> point + "," + month + "," + random.nextInt(30_000, 56_000))));
        write(
                folder,
                "rates",
                "rate,item,from,value",
                Stream.of(first.getYear() + "-01,", (first.getYear() + 1) + "-01,")
                        .flatMap(year -> Stream.concat(
                                Stream.of(
                                        "swpa.rpa.storage_mwh,," + year + 30_000,
                                        "swpa.rpa.purchased_price,," + year + 45,
                                        "swpa.rpa.total_mw,," + year + 260 * customers),
                                names().map(name ->
                                        "swpa.rpa.load_mw," + name + "," + year + random.nextInt(20, 500)))));
    }

    /** Puts every contract under a tariff of the office's own, with as many lines and hours behind them. */
    void defineOwnTariff(Path folder) throws IOException {
        try (InputStream definition = Workload.class.getResourceAsStream("/definitions/benchmark.yaml")) {
            Files.copy(definition, folder.resolve("tariff.yaml"));
        }
        Files.delete(folder.resolve("rates.csv"));
        write(
                folder,
                "contracts",
                "contract,customer,service,from",
                names().map(name -> name + "-N," + name + ",bench-network,2019-01"));
        write(
                folder,
                "points",
                "point,contract,transformation",
                points().map(point -> point + "," + point.substring(0, 6) + "-N,yes"));
    }

    /** Makes every customer a member of the agency example. Every third has a Federal allocation. */
    void writeAgency(Path folder, YearMonth first, YearMonth month) throws IOException {
        writeRegisters(folder, first);
        Files.writeString(
                folder.resolve("agency.yaml"),
                Packaged.text("/templates/starters/agency.yaml").replaceAll("from: 202\\d-\\d\\d", "from: 2019-01"));
        Files.delete(folder.resolve("rates.csv"));
        Predicate<String> federal = name -> name.hashCode() % 3 == 0;
        write(
                folder,
                "contracts",
                "contract,customer,service,from,federal,delivery",
                names().map(name -> name + "-N," + name + ",agency-member," + first
                        + (federal.test(name) ? ",yes,transmission" : ",no,distribution")));
        write(folder, "points", "point,contract", points().map(point -> point + "," + point.substring(0, 6) + "-N"));
        write(
                folder,
                "monthly",
                "id,month,allocation_kw,allocation_kwh,power_cost,transmission_cost,patronage",
                Stream.concat(
                        names().filter(federal).map(name -> name + "-N," + month + ",30000,15000000,,,"),
                        Stream.of("agency," + month + ",,," + 16_000_000L * customers + "," + 900_001L * customers + ","
                                + (month.getYear() > first.getYear() ? 5_000_000 : ""))));
        ClockMonth clock = ClockMonth.of(Area.SWPA, month);
        write(
                folder,
                "system",
                "area,hour_ending,price",
                IntStream.range(0, clock.hours())
                        .mapToObj(hour -> "agency," + clock.hourEnding(hour) + "," + (20 + hour % 37)));
        writeHours(folder, month, Form.CLEAN);
    }

    void writeHours(Path folder, YearMonth month, Form form) throws IOException {
        Files.createDirectories(folder);
        write(folder, "hourly", form.header, points().map(rows(month, form)));
    }

    /** The same hours, in a file for each meter. */
    void writeMeterFiles(Path folder, YearMonth month) throws IOException {
        Function<String, String> rows = rows(month, Form.CLEAN);
        for (String point : points().toList()) {
            write(
                    Files.createDirectories(folder.resolve("meters")),
                    point,
                    Form.CLEAN.header,
                    Stream.of(rows.apply(point)));
        }
    }

    /** Each hour is drawn afresh, so the data neither compresses nor predicts well. */
    private static Function<String, String> rows(YearMonth month, Form form) {
        Random random = new Random(month.hashCode());
        List<List<String>> hours = form.stamps(ClockMonth.of(Area.SWPA, month));
        return point -> {
            StringJoiner rows = new StringJoiner("\n");
            for (List<String> stamps : hours) {
                int tenths = random.nextInt(200_000, 550_000);
                long scheduled = 1000 * Math.round((tenths / 10.0 + random.nextGaussian(0, 1200)) / 1000);
                String cells = form.cells(
                        BigDecimal.valueOf(tenths, 1),
                        BigDecimal.valueOf((int) (tenths * random.nextDouble(-0.01, 0.042))),
                        BigDecimal.valueOf(scheduled));
                stamps.forEach(stamp -> rows.add(point + "," + stamp + "," + cells));
            }
            return rows.toString();
        };
    }

    private Stream<String> names() {
        return IntStream.range(0, customers).mapToObj(number -> String.format(Locale.ROOT, "C%05d", number));
    }

    private Stream<String> points() {
        return names().flatMap(name -> IntStream.range(0, pointsEach).mapToObj(number -> name + "-" + number));
    }

    private static void write(Path folder, String kind, String header, Stream<String> rows) throws IOException {
        try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(folder.resolve(kind + ".csv")))) {
            out.print(header + "\n");
            rows.forEachOrdered(row -> out.print(row + "\n"));
        }
    }
}
