package org.tailrace.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tailrace.Desk;
import org.tailrace.job.Loader;
import org.tailrace.job.MonthEnd;
import org.tailrace.job.Progress;
import org.tailrace.job.Request;
import org.tailrace.job.Settings;
import org.tailrace.model.Area;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.MonthRange;
import org.tailrace.store.Store;

/**
 * Whatever the order of loads, runs, rebills, voids and unloads, each service month's lines come to add up to a first
 * billing of the final data. The changes ripple through ratchets, inadvertent balances and 12-CP.
 * Losses depend on that order, since a schedule fixes them; so of them it is asked that none is lost or due twice.
 */
class TrueUpPropertyTest {
    private static final MonthRange MONTHS = new MonthRange(YearMonth.of(2021, 1), YearMonth.of(2021, 4));
    private static final LocalDate TODAY = LocalDate.of(2021, 9, 1);
    private static final int STEPS = 24;
    private static final String SUMS = """
            select service_month, provider, customer, contract, charge, item, sum(amount) from invoice_lines
            where charge not like 'loss-%' and service_month < '2021-05-01' group by 1, 2, 3, 4, 5, 6 having sum(amount) <> 0 order by 1, 2, 3, 4, 5, 6""";

    @ParameterizedTest
    @MethodSource("org.tailrace.Seeds#few")
    void everyServiceMonthAddsUpToAFirstBillingOfTheFinalData(long seed, @TempDir Path scratch) throws IOException {
        Desk desk = new Desk(scratch.resolve("disturbed"));
        Desk fresh = new Desk(scratch.resolve("fresh"));
        Random random = new Random(seed);
        List<Path> base = baseFiles(desk, random);
        SortedMap<Integer, Path> changes = new TreeMap<>();
        Settings settings = Settings.defaults()
                .with("out", desk.out().toString())
                .with("chunk-size", Integer.toString(1 + random.nextInt(3)));

        try (Store store = Store.open(desk.location());
                MonthEnd monthEnd = new MonthEnd(store, Progress.silent())) {
            Loader.load(store, Request.Input.of(base), "tester");
            for (int step = 0; step < STEPS; step++) {
                MonthRange month = MonthRange.of(MONTHS.from().plusMonths(random.nextInt(1 + 4 * step / STEPS)));
                switch (random.nextInt(10)) {
                    case 0, 1, 2 -> monthEnd.run(Request.run(month, Request.Input.NONE, TODAY, settings), "tester");
                    case 3 -> monthEnd.run(Request.rebill(month, "", TODAY, settings), "tester");
                    case 4 ->
                        pick(
                                        random,
                                        desk.sql(
                                                "select invoice from invoices where type <> 'credit-note' and reversed_by is null order by 1"))
                                .ifPresent(invoice ->
                                        monthEnd.voidInvoice(invoice, "at random", TODAY, settings, "tester"));
                    case 5 ->
                        pick(random, List.copyOf(changes.keySet())).ifPresent(load -> {
                            Loader.unload(store, load, "tester");
                            changes.remove(load);
                        });
                    default -> {
                        Path file = change(desk, random, step);
                        changes.put(
                                Loader.load(store, Request.Input.of(List.of(file)), "tester")
                                        .inputs()
                                        .load(),
                                file);
                    }
                }
            }
            assertThat(monthEnd.run(Request.run(MONTHS, Request.Input.NONE, TODAY, settings), "tester")
                            .get(0)
                            .holds())
                    .isEmpty();
            monthEnd.run(Request.rebill(MONTHS, "", TODAY, settings), "tester");
            assertThat(store.loads().latest()).isGreaterThan(4);
            monthEnd.run(
                    Request.run(
                            new MonthRange(MONTHS.to().plusMonths(1), YearMonth.of(2021, 8)),
                            Request.Input.NONE,
                            TODAY,
                            settings),
                    "tester");
            assertLossesAreBilledOnce(desk);
            assertThat(new Verifier(store, List.of()).verify().faults()).isEmpty();
        }
        try (Store store = Store.open(fresh.location())) {
            Loader.load(store, Request.Input.of(base), "tester");
            changes.values().forEach(file -> Loader.load(store, Request.Input.of(List.of(file)), "tester"));
        }
        fresh.run(MONTHS.toString()).exits(0);

        assertThat(desk.sql(SUMS)).isNotEmpty().isEqualTo(fresh.sql(SUMS));
    }

    /** C returns nothing, so all its losses end as shortfalls. May's schedule is large enough to take any correction. */
    private static void assertLossesAreBilledOnce(Desk desk) {
        List<String> lost = desk.sql("""
                select sum(round(value * 0.04 / 1000))::bigint from (
                    select distinct on (month) value from figure
                    where measure = 'non_federal_kwh' and load not in (select withdraws from load where withdraws is not null)
                    order by month, load desc) energy""");
        assertThat(desk.sql("select sum(mwh)::bigint from loss_due")).isEqualTo(lost);
        assertThat(desk.sql("""
                select sum(amount / case when extract(month from service_month) between 3 and 5 then 150 else 300 end)::bigint
                from invoice_lines where charge = 'loss-shortfall'""")).isEqualTo(lost);
    }

    private static <T> Optional<T> pick(Random random, List<T> choices) {
        return choices.isEmpty() ? Optional.empty() : Optional.of(choices.get(random.nextInt(choices.size())));
    }

    /** The step's number is in each file, so that none is skipped as loaded before. */
    private static Path change(Desk desk, Random random, int step) {
        YearMonth month = MONTHS.from().plusMonths(random.nextInt(4));
        String hour = ClockMonth.of(Area.SWPA, month).hourEnding(step * 24 + random.nextInt(24));
        return switch (random.nextInt(13)) {
            case 8, 9 ->
                desk.file(
                        "monthly.csv",
                        "id,month,non_federal_kwh",
                        "C-T," + month + "," + (step + 25_000 * random.nextInt(90)));
            case 10, 11 ->
                desk.file(
                        "rates.csv",
                        "rate,from,value,source",
                        "swpa.losses.lag_months," + month + "," + (1 + random.nextInt(3)) + ",step " + step);
            case 12 ->
                desk.file(
                        "rates.csv",
                        "rate,from,value",
                        "swpa.transformation.capacity," + month.atDay(2 + step) + ",0." + (50 + step));
            case 0 ->
                desk.file("hourly.csv", "id,hour_ending,kwh", "A-1," + hour + "," + (50_000 + random.nextInt(30_000)));
            case 1 ->
                desk.file(
                        "hourly.csv",
                        "id,hour_ending,scheduled_kwh",
                        "A-1," + hour + "," + (40_000 + random.nextInt(20_000)));
            case 2 ->
                desk.file(
                        "system.csv",
                        "area,hour_ending,load_kwh",
                        "wacm," + ClockMonth.of(Area.WACM, month).hourEnding(step) + "," + (4_000_000 + step));
            case 3 ->
                desk.file("rates.csv", "rate,from,value", "swpa.transmission.network," + month + ",1." + (50 + step));
            case 4 ->
                desk.file(
                        "monthly.csv",
                        "id,month,peak_kw",
                        "A-1,2020-03," + (random.nextBoolean() ? "CLEAR" : 90_000),
                        "A-1,2019-01," + step);
            case 5 ->
                desk.file(
                        "reservations.csv",
                        "reservation,contract,class,increment,start,end,kw,cancelled",
                        "R,B-T,firm,week," + month + "-22T00:00,"
                                + month.atDay(22).plusWeeks(2) + "T00:00," + (1000 + step) + ","
                                + (random.nextInt(3) == 0 ? "yes" : ""));
            case 6 ->
                desk.file(
                        "contracts.csv",
                        "contract,customer,service,from,to,regulation_kw",
                        "B-R,B,wacm-regulation,2021-01," + month + "," + step);
            default ->
                desk.file(
                        "events.csv",
                        "event,kind,id,start,end,amount",
                        "E,adjustment,B-T," + month + "-05T00:00," + month + "-06T00:00," + (step - 40));
        };
    }

    private static List<Path> baseFiles(Desk desk, Random random) {
        List<String> hourly = new ArrayList<>(List.of("id,hour_ending,kwh,scheduled_kwh"));
        List<String> system = new ArrayList<>(List.of("area,hour_ending,load_kwh"));
        for (YearMonth month : MONTHS.months()) {
            for (int hour = 0; hour < ClockMonth.of(Area.SWPA, month).hours(); hour++) {
                String mountain = ClockMonth.of(Area.WACM, month).hourEnding(hour);
                hourly.add("A-1," + ClockMonth.of(Area.SWPA, month).hourEnding(hour) + ","
                        + (49_000 + random.nextInt(3000)) + ",50000");
                hourly.add("B-1," + mountain + "," + (9000 + random.nextInt(3000)) + ",");
                system.add("wacm," + mountain + "," + (3_000_000 + random.nextInt(100_000)));
            }
        }
        return List.of(
                desk.file("customers.csv", "customer,name", "A,Town A", "B,Town B", "C,Town C"),
                desk.file(
                        "contracts.csv",
                        "contract,customer,service,from,to,load_in_area,generation_in_area,losses",
                        "A-N,A,swpa-network,2021-01,2021-04,no,yes,metered",
                        "B-T,B,swpa-point-to-point,2021-01,,no,no,metered",
                        "B-R,B,wacm-regulation,2021-01,2021-04,,,",
                        "C-T,C,swpa-point-to-point,2021-01,2021-05,no,no,scheduled"),
                desk.file(
                        "reservations.csv",
                        "reservation,contract,class,increment,start,end,kw",
                        "C-1,C-T,firm,month,2021-01-01,2021-06-01,5000"),
                desk.file(
                        "monthly.csv",
                        Stream.concat(
                                        Stream.of(
                                                "id,month,non_federal_kwh,losses_delivered_kwh",
                                                "C-T,2021-05,90000000,0"),
                                        Stream.of(1, 2, 3, 4, 6, 7, 8)
                                                .map(month -> "C-T,2021-0" + month + "," + (month < 5 ? 1_000_000 : "")
                                                        + ",0"))
                                .toArray(String[]::new)),
                desk.file("points.csv", "point,contract,transformation,imbalance", "A-1,A-N,yes,yes", "B-1,B-R,,"),
                desk.file("rates.csv", "rate,from,value", "wacm.regulation.month,2020-10,0.25"),
                desk.file("hourly.csv", hourly.toArray(String[]::new)),
                desk.file("system.csv", system.toArray(String[]::new)));
    }
}
