package org.tailrace.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailrace.Desk;
import org.tailrace.Towns;

class ExplainTest {
    @TempDir
    static Path scratch;

    private static Desk desk;

    /** January has one hour at a power factor of 0.8 and one at 0.6, which a late load then mends. */
    @BeforeAll
    static void billedThenCorrected() {
        desk = new Desk(scratch);
        desk.tailrace("load", Towns.write(scratch.resolve("input"), 1, "2021-02"))
                .exits(0);
        desk.load(
                "hourly-first.csv",
                "id,hour_ending,kwh,kvarh",
                "T1-P,2021-01-09T05:00,1200,900",
                "T1-P,2021-01-09T06:00,600.03,800.04");
        desk.run("2021-01").exits(0);
        desk.run(
                        "2021-02",
                        "--input",
                        desk.file("hourly-late.csv", "id,hour_ending,kwh,kvarh", "T1-P,2021-01-09T05:00,1100,0"))
                .exits(0);
        desk.issuing("void", "SWPA-000002", "--reason", "A test").exits(0);
    }

    @Test
    void showsTheFormulaTheSectionThePeakHourAndTheRowsAsBilled() {
        assertThat(desk.tailrace("explain", "SWPA-000001", "--line", 1).exits(0).out())
                .contains(
                        "1,200 kW × $1.48/kW-month = $1,776.00",
                        "NFTS-13A §2.4",
                        "in the hour ending 2021-01-09T05:00-06:00",
                        "hourly-first.csv row 2 (load 2)",
                        "NFTS-13A §2.4.1");
    }

    @Test
    void aTrueUpShowsBeforeAndAfter() {
        assertThat(desk.tailrace("explain", "SWPA-000002", "--line", 3).exits(0).out())
                .containsSubsequence(
                        "VOID",
                        "$1,628.00 due − $1,776.00 billed = -$148.00",
                        "load 3 (hourly-late.csv)",
                        "Before (SWPA-000001)",
                        "1,200 kW",
                        "After",
                        "1,100 kW",
                        "hourly-late.csv row 2 (load 3)");
    }

    @ParameterizedTest
    @ValueSource(strings = {"SWPA-000001", "SWPA-000002", "SWPA-000003"})
    void theHoursOfEveryLineAddUpToIt(String invoice) {
        Map<String, BigDecimal> sums = new TreeMap<>();
        Desk.parse(desk.tailrace("explain", invoice, "--hours").exits(0).out())
                .forEach(row -> sums.merge(row.get("line"), new BigDecimal(row.get("amount")), BigDecimal::add));
        assertThat(sums.entrySet().stream()
                        .map(sum -> sum.getKey() + " " + sum.getValue().setScale(2)))
                .containsExactlyElementsOf(desk.sql(
                        "select line, amount from invoice_lines where invoice = '" + invoice + "' order by line"));
    }

    @Test
    void theHoursAreThoseThatWereBilled() {
        List<Map<String, String>> hours = Desk.parse(
                desk.tailrace("explain", "SWPA-000001", "--line", 3, "--hours").out());
        assertThat(hours)
                .hasSize(745)
                .filteredOn(row -> !row.get("amount").equals("0.00"))
                .extracting(row -> row.get("power_factor") + " " + row.get("amount") + " " + row.get("note"))
                .containsExactly("0.8 18.00 ", "0.6 21.00105 ", " -0.00105 rounding to cents");
    }

    @Test
    void anUnknownInvoiceOrLineIsRefused() {
        assertThat(desk.tailrace("explain", "SWPA-000099").exits(2).err()).contains("no invoice SWPA-000099");
        assertThat(desk.tailrace("explain", "SWPA-000001", "--line", 9).exits(2).err())
                .contains("lines 1 to 3");
    }
}
