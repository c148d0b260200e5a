package org.tailrace.ledger;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.springframework.util.FileSystemUtils;
import org.tailrace.Desk;
import org.tailrace.model.Area;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Days;
import org.tailrace.model.Decimals;

/** Whatever the books look like, the energy that was loaded is all billed, held or on no contract, and none of it twice. */
class ReconciliationPropertyTest {
    private static final ClockMonth MONTH = ClockMonth.of(Area.SWPA, YearMonth.of(2021, 3));
    private static final int METERS = 30;

    /** A customer's part of a meter, from one hour until another. */
    private record Holding(String customer, int first, int end, int pct) {}

    @Property(tries = 4, seed = "12", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void itAddsUpAndAgreesWithACountHourByHour(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        List<String> customers = new ArrayList<>(List.of("customer"));
        List<String> contracts =
                new ArrayList<>(List.of("contract,customer,service,from,to,load_in_area,generation_in_area,losses"));
        List<String> points = new ArrayList<>(List.of("point,contract,from,meters,share_pct"));
        List<String> hourly = new ArrayList<>(List.of("id,hour_ending,kwh"));
        Map<String, List<Holding>> holdings = new HashMap<>();
        Map<String, int[]> kwh = new HashMap<>();
        for (int site = 0; site < METERS; site++) {
            int swap = random.nextInt(3) == 0 ? 24 * 20 + random.nextInt(24) : MONTH.hours();
            int[] shares = List.of(new int[] {100}, new int[] {60, 40}, new int[] {50, 20}, new int[] {100, 100})
                    .get(random.nextInt(4));
            for (int party = 0; party < shares.length; party++) {
                String id = "C" + site + "-" + party;
                Days days = new Days(
                        MONTH.yearMonth().atDay(random.nextBoolean() ? 1 : 3 + random.nextInt(10)),
                        MONTH.yearMonth().atDay(random.nextBoolean() ? 31 : 15 + random.nextInt(15)));
                BitSet hours = days.hoursIn(MONTH);
                String share = shares[party] == 100 ? "" : Integer.toString(shares[party]);
                customers.add(id);
                contracts.add(id + "-N," + id + ",swpa-network," + days.from() + "," + days.to() + ",no,no,metered");
                points.add("P" + site + "," + id + "-N,,OLD" + site + "," + share);
                points.add("P" + site + "," + id + "-N,"
                        + MONTH.start(0).plusHours(swap).toOffsetDateTime() + ",NEW" + site + "," + share);
                holdings.computeIfAbsent("OLD" + site, unused -> new ArrayList<>())
                        .add(new Holding(id, hours.nextSetBit(0), Math.min(swap, hours.length()), shares[party]));
                holdings.computeIfAbsent("NEW" + site, unused -> new ArrayList<>())
                        .add(new Holding(id, Math.max(swap, hours.nextSetBit(0)), hours.length(), shares[party]));
            }
            for (String meter : List.of("OLD" + site, "NEW" + site)) {
                int gap = random.nextInt(6) == 0 ? random.nextInt(MONTH.hours()) : -1;
                int[] values = IntStream.range(0, MONTH.hours())
                        .map(hour -> hour == gap ? 0 : 1000 + random.nextInt(999))
                        .toArray();
                IntStream.range(0, MONTH.hours())
                        .filter(hour -> hour != gap)
                        .forEach(hour -> hourly.add(meter + "," + MONTH.hourEnding(hour) + "," + values[hour]));
                kwh.put(meter, values);
            }
        }
        Path scratch = Files.createTempDirectory("reconciliation-");
        Desk desk = new Desk(scratch);
        desk.tailrace(
                        "load",
                        file(desk, "customers", customers),
                        file(desk, "contracts", contracts),
                        file(desk, "points", points),
                        file(desk, "hourly", hourly))
                .exits(0);
        desk.tailrace("policy", "approval", "all").exits(0);
        assertThat(desk.run("2021-03").exits(3).out()).contains("on no contract");

        // An approval only moves what it has billed, and a run counts it all afresh.
        for (int round = 0; round < 2; round++) {
            List<Object> approve = new ArrayList<>(List.of("approve", "--month", "2021-03"));
            desk.sql("select customer from waiting_draft order by 1").stream()
                    .filter(unused -> random.nextBoolean())
                    .forEach(customer -> approve.addAll(List.of("--customer", customer)));
            desk.issuing(approve.toArray()).exits(3);
            assertAgreesWithACount(desk, holdings, kwh);
        }
        desk.run("2021-03").exits(3);
        assertAgreesWithACount(desk, holdings, kwh);
        FileSystemUtils.deleteRecursively(scratch);
    }

    private static void assertAgreesWithACount(Desk desk, Map<String, List<Holding>> holdings, Map<String, int[]> kwh) {
        List<String> held = desk.rows("2021-03", "holds.csv", "customer");
        long[] hundredths = new long[3];
        kwh.forEach((meter, values) -> IntStream.range(0, values.length).forEach(hour -> {
            List<Holding> having = holdings.get(meter).stream()
                    .filter(each -> hour >= each.first && hour < each.end)
                    .toList();
            int covered = Math.min(100, having.stream().mapToInt(Holding::pct).sum());
            int waiting = Math.min(
                    100,
                    having.stream()
                            .filter(each -> held.contains(each.customer))
                            .mapToInt(Holding::pct)
                            .sum());
            hundredths[0] += (long) values[hour] * (covered - waiting);
            hundredths[1] += (long) values[hour] * waiting;
            hundredths[2] += (long) values[hour] * (100 - covered);
        }));
        long loaded = kwh.values().stream()
                .flatMapToInt(Arrays::stream)
                .asLongStream()
                .sum();
        assertThat(hundredths).doesNotContain(0);
        assertThat(desk.rows("2021-03", "reconciliation.csv", "area loaded_kwh billed_kwh held_kwh no_contract_kwh"))
                .containsExactly(Arrays.stream(hundredths)
                        .mapToObj(part -> Decimals.plain(BigDecimal.valueOf(part, 2)))
                        .collect(joining(" ", "swpa " + loaded + " ", "")));
    }

    private static Path file(Desk desk, String kind, List<String> lines) {
        return desk.file(kind + ".csv", lines.toArray(String[]::new));
    }
}
