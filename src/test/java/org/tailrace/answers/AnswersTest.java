package org.tailrace.answers;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.YearMonth;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tailrace.Desk;
import org.tailrace.Towns;
import org.tailrace.model.Area;
import org.tailrace.model.ClockMonth;
import org.tailrace.store.RunLock;
import org.tailrace.store.Store;

/** On {@link Towns}: town n takes 1,000n kW, at $1.48 for the interconnection and $0.46 for transformation. January is billed. */
class AnswersTest {

    private static final String WHY = "charge item before now quantity_effect price_effect other_effect";
    private static Desk billed;
    private Desk desk;

    @BeforeAll
    static void billJanuary(@TempDir Path folder) {
        billed = new Desk(folder);
        billed.run("2021-01", "--input", Towns.write(folder.resolve("input"), 2, "2021-03"))
                .exits(0);
    }

    @BeforeEach
    void copyTheBilledStore(@TempDir Path folder) {
        desk = billed.copyTo(folder);
    }

    private List<String> csv(int exit, String columns, Object... command) {
        return Desk.parse(desk.tailrace(Stream.concat(Stream.of(command), Stream.of("--csv"))
                                .toArray())
                        .exits(exit)
                        .out())
                .stream()
                .map(row -> Stream.of(columns.split(" ")).map(row::get).collect(joining(" ")))
                .toList();
    }

    private Path rates(String... rows) {
        return desk.file("rates.csv", "rate,from,value", String.join("\n", rows));
    }

    @Test
    void aChangeIsTakenApartIntoQuantityPriceAndTheRest() {
        desk.load("hourly.csv", "id,hour_ending,kwh", "T1-P,2021-02-09T17:00,1500");
        desk.tailrace("load", rates("swpa.transformation.capacity,2021-02,0.50"))
                .exits(0);
        desk.run("2021-02..2021-03").exits(0);

        assertThat(csv(0, WHY, "why", "swpa-000003")).contains("transformation T1-P 460.00 750.00 230.00 60.00 0.00");
        assertThat(desk.tailrace("why", "SWPA-000003").out())
                .contains("hour ending 2021-02-09T17:00", "from $0.46/kW-month to $0.50/kW-month on 2021-02-01");
        assertThat(desk.tailrace("why", "SWPA-000005").out()).contains("A ratchet holds it");
        assertThat(csv(0, "before now", "why", "SWPA-000005", "--against", "2021-01"))
                .contains("460.00 750.00");
        assertThat(desk.tailrace("why", "SWPA-000001").exits(2).err())
                .contains("no other invoice")
                .doesNotContain("2021-03");
        assertThat(desk.tailrace("why", "SWPA-000001", "--against", "2021-03").out())
                .doesNotContain("went from");
    }

    @Test
    void aPriceThatChangesWithinTheMonthIsAllPriceAndATrueUpHasItsOwnRow() {
        desk.tailrace("load", rates("swpa.transformation.capacity,2021-02-15,0.66"))
                .exits(0);
        desk.tailrace(
                        "load",
                        desk.file(
                                "events.csv",
                                "event,kind,id,start,amount,note",
                                "E,adjustment,T1-I,2021-01-05T00:00,25,Fee"),
                        "--reason",
                        "agreed late")
                .exits(0);
        desk.run("2021-02").exits(0);

        assertThat(csv(0, WHY, "why", "SWPA-000003"))
                .startsWith(
                        "transformation T1-P 460.00 560.00 0.00 100.00 0.00",
                        "true-up 2021-01 0.00 25.00 0.00 0.00 25.00");
        assertThat(desk.tailrace("why", "SWPA-000003").out()).contains("Cause: agreed late.", "2,065.00");
        desk.run("2021-03").exits(0);
        assertThat(desk.tailrace("why", "SWPA-000005").out())
                .contains("from $0.46/kW-month to $0.66/kW-month on 2021-02-15");
    }

    @Test
    void anAdjustmentIsSetAgainstWhatItCorrects() {
        desk.tailrace("load", rates("swpa.transformation.capacity,2021-01,0.40"))
                .exits(0);
        desk.issuing("rebill", "--month", "2021-01").exits(0);

        assertThat(csv(0, WHY, "why", "SWPA-000003"))
                .containsExactly(
                        "transformation T1-P 460.00 400.00 0.00 -60.00 0.00",
                        "unchanged 2021-01 1480.00 1480.00 0.00 0.00 0.00");
    }

    @Test
    void aProposalHoldsOverLaterRowsAndLeavesPendingTrueUpsOut() {
        desk.tailrace("load", rates("swpa.transformation.capacity,2021-03,0.50"))
                .exits(0);
        desk.load("hourly.csv", "id,hour_ending,kwh", "T1-P,2021-01-09T17:00,2000");
        Path proposed = rates("swpa.transformation.capacity,2021-02,0.60");
        List<String> stored = desk.sql(
                "select (select count(*) from load), (select count(*) from audit), (select count(*) from run)");

        assertThat(csv(
                        0,
                        "customer before proposed change change_pct",
                        "impact",
                        "--month",
                        "2021-01..2021-03",
                        "--input",
                        proposed))
                .containsExactly("T1 11720.00 12200.00 480.00 4.10", "T2 11720.00 12200.00 480.00 4.10");
        assertThat(csv(
                        3,
                        "customer month charge change",
                        "impact",
                        "--month",
                        "2021-03..2021-04",
                        "--detail",
                        "--input",
                        proposed))
                .contains("T1 2021-03 transformation 200.00")
                .noneMatch(row -> row.contains("2021-04"));
        assertThat(desk.run("2021-02..2021-03", "--preview", "--input", proposed)
                        .exits(0)
                        .out())
                .contains("is overridden from 2021-03-01 by 0.5", "pending before these files");
        assertThat(desk.sql(
                        "select (select count(*) from load), (select count(*) from audit), (select count(*) from run)"))
                .isEqualTo(stored);
    }

    @Test
    void aProposalNeedsNoRunLockAndTakesNoReadings() {
        try (Store store = Store.open(desk.location());
                RunLock unused = RunLock.take(store, "another")) {
            assertThat(desk.tailrace(
                                    "impact",
                                    "--month",
                                    "2021-01",
                                    "--input",
                                    rates("swpa.transformation.capacity,2022-01,9"))
                            .exits(0)
                            .err())
                    .contains("changes no charge");
        }
        assertThat(desk.tailrace(
                                "impact",
                                "--month",
                                "2021-01",
                                "--input",
                                desk.file("hourly.csv", "id,hour_ending,kwh", "T1-P,2021-01-09T17:00,1"))
                        .exits(2)
                        .err())
                .contains("only rates, tariff definitions and contracts");
    }

    @Test
    void aForecastFillsTheRestOfTheMonthAndIsWhatAHeldMonthAccrues() {
        desk.load(
                "contracts.csv",
                "contract,customer,service,from,contract_demand_kw,load_in_area",
                "T1-K,T1,swpa-peaking,2021-04,1000,no");
        ClockMonth april = ClockMonth.of(Area.SWPA, YearMonth.of(2021, 4));
        desk.load(
                "hourly.csv",
                "id,hour_ending,kwh,kvarh,peaking_kwh",
                IntStream.range(0, 240)
                        .mapToObj(hour -> "T1-P," + april.hourEnding(hour) + ",2000,0,\nT1-K," + april.hourEnding(hour)
                                + ",,,100")
                        .collect(joining("\n")));

        // $3,880.00 at the point and $4,529.20 for capacity and reserves; energy is $0.0153 a kWh, on 24,000 and on
        // 72,000.
        assertThat(csv(3, "customer through to_date projected", "forecast", "--month", "2021-04"))
                .containsExactly("T1 2021-04-10 8776.40 9510.80", "T2   ");
        desk.run("2021-02..2021-04").exits(3);
        assertThat(desk.tailrace("post", "--accrue", "--out", desk.out().resolve("gl.csv"))
                        .exits(0)
                        .err())
                .contains("forecast from its readings through 2021-04-10", "the charges of 2021-03");
        assertThat(
                        desk.sql(
                                "select customer, debit from posted_journal where memo like 'accrual%' and debit > 0 order by 1"))
                .containsExactly("T1 9510.80", "T2 3880.00");
    }

    @Test
    void theForecastOfAWholeMonthIsItsBill(@TempDir Path folder) {
        Desk demo = new Desk(folder);
        demo.run("2021-07", "--input", "examples/3-rocky-mountain").exits(0);

        assertThat(Desk.parse(demo.tailrace("forecast", "--month", "2021-07", "--csv")
                        .exits(0)
                        .out()))
                .extracting(row -> row.get("customer") + " " + row.get("to_date") + " " + row.get("projected"))
                .isEqualTo(demo.rows("2021-07", "invoices.csv", "customer total total"));
    }

    @Test
    void aRatesHistoryHasWhatWasReplacedAndWithdrawn() {
        desk.tailrace("load", rates("swpa.transformation.capacity,2021-02,0.50"), "--reason", "board vote")
                .exits(0);
        desk.tailrace("load", rates("swpa.transformation.capacity,2021-02,5")).exits(0);
        desk.tailrace("unload", "3").exits(0);

        assertThat(csv(0, "from value load reason", "rates", "--history", "SWPA.transformation.capacity"))
                .hasSize(3)
                .endsWith("2021-02 0.5 2 board vote", "2021-02 5 3 withdrawn by load 4");
        assertThat(desk.tailrace("rates", "--history", "swpa.transformation.capacty")
                        .exits(2)
                        .err())
                .contains("Did you mean");
    }
}
