package org.tailrace.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tailrace.Desk;
import org.tailrace.Launched;
import org.tailrace.Tripwire;

/** The agency's pool through the store: its step, its holds, its true-ups and its tie-out. */
class PoolsTest {
    private static final Path YEAR = Path.of("src/test/resources/cases/agency-year/input");
    private static final String STANDING = "to_share billed held true_ups_due rest";

    private Desk desk;
    private Path scratch;

    @BeforeEach
    void loadTheAgency(@TempDir Path folder) {
        scratch = folder;
        desk = new Desk(folder);
        desk.tailrace("load", "templates/starters/agency.yaml", YEAR).exits(0);
    }

    private Desk.Printed run(String months, Object... more) {
        return desk.tailrace(Stream.concat(Stream.of("run", "--month", months, "--out", desk.out()), Stream.of(more))
                .toArray());
    }

    private String tieOut(String month, int code) {
        Map<String, String> row = Desk.parse(desk.tailrace("pools", "--month", month, "--csv")
                        .exits(code)
                        .out())
                .get(0);
        return Stream.of((STANDING + " note").split(" "))
                .map(row::get)
                .collect(joining(" "))
                .strip();
    }

    @Test
    void aCorrectionToOneMemberTruesUpAllAndTheSharesStillAddUp() {
        desk.load("monthly.csv", "id,month,transmission_cost", "agency,2025-06,100000");
        run("2025-06").exits(0);
        assertThat(desk.rows("2025-06", "pools.csv", STANDING)).containsExactly("100000.00 100000.00 0.00 0.00 0.00");

        desk.load("hourly.csv", "id,hour_ending,kwh", "CEDAR-1,2025-06-10 03:00,45000");
        desk.load("monthly.csv", "id,month,transmission_cost", "agency,2025-06,100000.07");
        assertThat(tieOut("2025-06", 0)).isEqualTo("100000.07 100000.00 0.00 0.07 0.00");

        run("2025-07").exits(0);
        assertThat(
                        desk.sql(
                                "select count(*) || ' ' || sum(amount) from invoice_lines where charge = 'transmission' and corrects_invoice <> ''"))
                .containsExactly("3 0.07");
        assertThat(tieOut("2025-06", 0)).isEqualTo("100000.07 100000.07 0.00 0.00 0.00");
        desk.tailrace("verify").exits(0);
    }

    @Test
    void aVoidOrDismissedBillChangesNobodysShare() {
        desk.load("monthly.csv", "id,month,transmission_cost", "agency,2025-06,100000");
        run("2025-06").exits(0);
        BigDecimal share = new BigDecimal(
                desk.sql("select amount from invoice_lines where charge = 'transmission' and customer = 'BIRCH'")
                        .get(0));
        String others = "100000.00 " + new BigDecimal("100000").subtract(share);

        desk.tailrace("void", "TRPA-000002", "--reason", "test", "--out", desk.out())
                .exits(0);
        assertThat(tieOut("2025-06", 0)).isEqualTo(others + " " + share + " 0.00 0.00");

        desk.tailrace("policy", "approval", "all").exits(0);
        run("2025-06").exits(3);
        desk.tailrace("dismiss", "--month", "2025-06", "--customer", "BIRCH", "--reason", "waived")
                .exits(0);
        assertThat(tieOut("2025-06", 4))
                .isEqualTo(others + " 0.00 0.00 " + share + " These bills are dismissed: BIRCH.");
    }

    @Test
    void aCostThatNobodyTakesIsNoticed() {
        desk.load("monthly.csv", "id,month,transmission_cost", "agency,2025-06,100000");
        desk.load(
                "contracts.csv",
                "contract,customer,service,from,to,federal,delivery",
                "ALDER-W,ALDER,agency-member,2025-06,2025-06,yes,transmission",
                "BIRCH-W,BIRCH,agency-member,2025-06,2025-06,no,distribution",
                "CEDAR-W,CEDAR,agency-member,2025-06,2025-06,no,transmission");
        run("2025-06..2025-07").exits(0);
        assertThat(desk.rows("2025-07", "notices.csv", "code reason"))
                .anyMatch(notice ->
                        notice.matches("share-not-billed The charge transmission .* No contract takes the charge."));
    }

    @Test
    void aMissingInputIsListedOnceUnderItsOwner() {
        desk.load("hourly.csv", "id,hour_ending,kwh", "BIRCH-2,2025-06-10 03:00,CLEAR");

        String printed = run("2025-06").exits(3).out();

        assertThat(printed)
                .containsOnlyOnce("kwh of BIRCH-2 lacks 1 hour")
                .contains("2025-06 BIRCH-W, for which 3 bills wait: ALDER, BIRCH, CEDAR");
        assertThat(desk.rows("2025-06", "holds.csv", "customer contract code"))
                .containsExactly(
                        "ALDER BIRCH-W waits-for-pool", "BIRCH BIRCH-W missing-hours", "CEDAR BIRCH-W waits-for-pool");
        assertThat(desk.tailrace("pools", "--month", "2025-06", "--missing", "--csv")
                        .exits(0)
                        .out())
                .contains("2025-06,agency,BIRCH-W,3,");
        assertThat(desk.tailrace("readiness", "--month", "2025-06").out())
                .containsOnlyOnce("lacks 1 hour")
                .containsPattern("Waits for +BIRCH-W");

        run("2025-06", "--estimate").exits(0);
    }

    /** With the earlier hours gone, only what those months' runs kept can give the ratchet, the lag and last year's sums. */
    @Test
    void aLaterMonthReadsNoHoursOfEarlierOnes() {
        run("2025-06..2025-12").exits(0);
        Desk whole = desk.copyTo(scratch.resolve("whole"));
        whole.tailrace("run", "--month", "2026-01", "--out", whole.out()).exits(0);
        desk.sql(
                "alter table reading disable trigger append_only; update reading set hours = '\\xff' where month < '2026-01-01'");

        run("2026-01").exits(0);

        assertThat(desk.rows("2026-01", "lines.csv")).hasSize(31).isEqualTo(whole.rows("2026-01", "lines.csv"));
    }

    @Test
    void aRestartKeepsTheFiguresThatWereStoredAndTheBillsUseThem() {
        try (Tripwire wire = Tripwire.beforeInsert(desk, "pool_figure", "new.value ~ 'share'");
                Launched first = Launched.start(desk, "run", "--month", "2025-06", "--out", desk.out())) {
            first.until(wire::tripped).kill();
        }
        assertThat(desk.sql("select count(*) from pool_figure")).containsExactly("2");

        desk.tailrace("restart").exits(0);

        assertThat(
                        desk.sql(
                                "select write_count from batch_step_execution where step_name = 'pools' order by step_execution_id"))
                .containsExactly("2", "2");
        assertThat(desk.rows("2025-06", "lines.csv", "customer charge amount")).contains("ALDER transmission 92437.46");
    }

    @Test
    void verifyTrustsNoStoredFigure() {
        desk.load("monthly.csv", "id,month,allocation_kwh", "ALDER-W,2025-06,CLEAR");
        run("2025-06").exits(3);
        desk.tailrace("void", "TRPA-000001", "--reason", "test", "--out", desk.out())
                .exits(0);
        desk.sql("update pool_figure set value = regexp_replace(value, 'BIRCH-W\t', 'BIRCH-W\t1')");
        run("2025-06").exits(3);

        assertThat(desk.tailrace("verify").exits(4).out()).contains("transmission");
    }

    @Test
    void aPreviewStoresNoFigure() {
        assertThat(run("2025-06", "--preview").exits(0).out()).contains("DRAFT");
        assertThat(desk.rows("2025-06", "pools.csv", "rest")).containsExactly("0.00");
        assertThat(desk.sql("select count(*) from pool_figure")).containsExactly("0");
    }
}
