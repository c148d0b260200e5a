package org.tailrace.simulation;

import static java.util.stream.Collectors.toSet;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The made-up customers, and what their meters and schedulers send each month.
 *
 * <ul>
 *   <li>ALDER takes Southwestern's network service, net of Federal energy, with transformation.
 *   <li>BIRCH takes peaking and excess energy, by monthly totals.
 *   <li>CEDAR and ELM share Upper Great Plains' network by load ratio.
 *   <li>CEDAR and DOGWOOD are on the cooperative's definition, and share its supplier's cost. DOGWOOD joins in the middle of the second month.
 *   <li>ALDER and CEDAR have check meters. CEDAR's point is made of the meter CEDAR-1.
 * </ul>
 */
record Territory(YearMonth first) {
    static final List<String> CUSTOMERS = List.of("ALDER", "BIRCH", "CEDAR", "DOGWOOD", "ELM");
    static final List<String> POINTS = List.of("ALDER-1", "CEDAR-1", "DOGWOOD-1");
    static final List<String> COOP = List.of("coop CEDAR", "coop DOGWOOD");
    static final String CUSTOMER_ROWS = "customer,name,email";
    static final String COOP_CONTRACTS = "contract,from,to,customer,service,tax_exempt";
    static final String POINT_ROWS = "point,contract,transformation,meters,check_meters";
    static final String RATES = "rate,item,from,value";
    static final String KWH = "id,hour_ending,kwh";

    /** The account of each contract and point. */
    static final Map<String, String> ACCOUNTS = new TreeMap<>(Map.of(
            "ALDER-N",
            "swpa ALDER",
            "ALDER-1",
            "swpa ALDER",
            "BIRCH-P",
            "swpa BIRCH",
            "BIRCH-E",
            "swpa BIRCH",
            "CEDAR-C",
            "coop CEDAR",
            "CEDAR-1",
            "coop CEDAR",
            "DOGWOOD-C",
            "coop DOGWOOD",
            "DOGWOOD-1",
            "coop DOGWOOD",
            "CEDAR-U",
            "ugp CEDAR",
            "ELM-U",
            "ugp ELM"));

    private static final ZoneId CENTRAL = ZoneId.of("America/Chicago");

    Set<String> accountsIn(YearMonth month) {
        return ACCOUNTS.values().stream()
                .filter(account -> month.isAfter(first) || !account.equals("coop DOGWOOD"))
                .collect(toSet());
    }

    List<Sheet> books() {
        List<String> rates = new ArrayList<>(List.of(
                "ugp.schedule,,2015-01,UGP-2015",
                // A month's readings come again at any level, which no check meter could follow.
                "checks.check_meter_pct,,2021-01,1000",
                "swpa.peaking.successor,,2023-07,P-13A",
                "late.treasury_pct,,2021-01,5",
                "late.ferc_pct,,2021-01,8",
                "swpa.late.method,,2021-01,federal",
                "coop.late.method,,2021-01,ferc"));
        IntStream.rangeClosed(2021, 2023)
                .forEach(year -> rates.add("ugp.transmission.revenue_requirement,," + year + "-01,2400000"));

        return List.of(
                Sheet.of(
                        "customers",
                        CUSTOMER_ROWS,
                        1,
                        CUSTOMERS.stream()
                                .map(id -> id + ",Town of " + id + "," + id + "@example.org")
                                .toArray(String[]::new)),
                Sheet.of(
                        "contracts",
                        "contract,from,customer,service,load_in_area,generation_in_area,contract_demand_kw,losses,self_supplied",
                        2,
                        "ALDER-N," + first + ",ALDER,swpa-network,no,no,,metered,",
                        "BIRCH-P," + first + ",BIRCH,swpa-peaking,no,,8000,metered,",
                        "BIRCH-E," + first + ",BIRCH,swpa-excess,,,,,",
                        "CEDAR-U," + first + ",CEDAR,ugp-network,,,,,reactive",
                        "ELM-U," + first + ",ELM,ugp-network,,,,,reactive"),
                Sheet.of(
                        "contracts",
                        COOP_CONTRACTS,
                        2,
                        "CEDAR-C," + first + ",,CEDAR,coop-firm,no",
                        "DOGWOOD-C," + first.plusMonths(1).atDay(12) + ",,DOGWOOD,coop-firm,no"),
                Sheet.of(
                        "points",
                        POINT_ROWS,
                        2,
                        "ALDER-1,ALDER-N,yes,,ALDER-K",
                        "CEDAR-P,CEDAR-C,no,CEDAR-1,CEDAR-K",
                        "DOGWOOD-1,DOGWOOD-C,no,,"),
                Sheet.of("rates", RATES, 3, rates.toArray(String[]::new)));
    }

    /** DOGWOOD's contract ends, and goes on under a new id from a day. */
    List<Sheet> renewal(LocalDate day) {
        return List.of(
                Sheet.of(
                        "contracts",
                        COOP_CONTRACTS,
                        2,
                        "DOGWOOD-C," + first.plusMonths(1).atDay(12) + "," + day.minusDays(1) + ",DOGWOOD,coop-firm,no",
                        "DOGWOOD-R," + day + ",,DOGWOOD,coop-firm,no"),
                Sheet.of("points", POINT_ROWS, 2, "DOGWOOD-1,DOGWOOD-R,no,,"));
    }

    /** All that a month's bills need, a sheet for each series. Some meters have missed a few hours. */
    List<Sheet> month(YearMonth month, Random dice) {
        List<Sheet> sheets = new ArrayList<>();
        POINTS.forEach(
                point -> sheets.add(readings(point, month, dice, dice.nextInt(8) == 0 ? gap(month, dice) : Set.of())));
        sheets.add(hourly(
                "id,hour_ending,federal_kwh",
                "ALDER-1",
                month,
                hour -> hour % 24 >= 12 ? 300 + dice.nextInt(200) : null));
        sheets.add(monthly("peaking_kwh", "BIRCH-P", month, 600_000 + dice.nextInt(200_000)));
        sheets.add(monthly("excess_kwh", "BIRCH-E", month, 10_000 + dice.nextInt(90_000)));
        Stream.of("CEDAR-U", "ELM-U")
                .forEach(contract -> sheets.add(monthly("coincident_kw", contract, month, 3000 + dice.nextInt(1900))));
        sheets.add(Sheet.of("monthly", "id,month,peak_kw", 2, "ugp," + month + "," + (10_000 + dice.nextInt(1000))));
        sheets.add(supplierCost(month, dice));
        return sheets;
    }

    static Sheet supplierCost(YearMonth month, Random dice) {
        return Sheet.of(
                        "monthly",
                        "id,month,supplier_cost",
                        2,
                        "coop," + month + "," + BigDecimal.valueOf(dice.nextInt(2_000_000) - 200_000, 2))
                .bearingOn(month, COOP);
    }

    /** The load drifts through the month, so that its parts are unlike. */
    Sheet readings(String point, YearMonth month, Random dice, Set<Integer> gap) {
        int level = 900 + dice.nextInt(1500);
        int drift = dice.nextInt(3);
        return hourly(
                KWH,
                point,
                month,
                hour -> gap.contains(hour) ? null : level + drift * hour + 15 * (hour % 24) + dice.nextInt(60));
    }

    static Set<Integer> gap(YearMonth month, Random dice) {
        int start = dice.nextInt(hours(month).size() - 6);
        return IntStream.rangeClosed(start, start + dice.nextInt(5)).boxed().collect(toSet());
    }

    static Sheet hourly(String header, String point, YearMonth month, IntFunction<Object> value) {
        List<String> hours = hours(month);
        List<String> lines = new ArrayList<>();
        for (int hour = 0; hour < hours.size(); hour++) {
            Object own = value.apply(hour);
            if (own != null) {
                lines.add(point + "," + hours.get(hour) + "," + own);
            }
        }
        return new Sheet(
                "hourly",
                header,
                2,
                lines,
                COOP.contains(ACCOUNTS.get(point)) ? Set.copyOf(COOP) : Set.of(ACCOUNTS.get(point)),
                month);
    }

    static Sheet monthly(String column, String contract, YearMonth month, int value) {
        return Sheet.of("monthly", "id,month," + column, 2, contract + "," + month + "," + value)
                .bearingOn(month, List.of(ACCOUNTS.get(contract)));
    }

    /** The end of each. */
    static List<String> hours(YearMonth month) {
        ZonedDateTime end = month.plusMonths(1).atDay(1).atStartOfDay(CENTRAL);
        return Stream.iterate(
                        month.atDay(1).atStartOfDay(CENTRAL).plusHours(1),
                        time -> !time.isAfter(end),
                        time -> time.plusHours(1))
                .map(time -> time.toOffsetDateTime().toString())
                .toList();
    }
}
