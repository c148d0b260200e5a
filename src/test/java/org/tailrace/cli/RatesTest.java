package org.tailrace.cli;

import static java.math.BigDecimal.ZERO;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tailrace.Desk;
import org.tailrace.model.Decimals;
import org.tailrace.model.MonthRange;
import org.tailrace.model.Provider;
import org.tailrace.report.pdf.Printed;

class RatesTest {

    @TempDir
    Path folder;

    private Desk desk;

    @BeforeEach
    void open() {
        desk = new Desk(folder);
    }

    private String rates(String month) {
        return desk.tailrace("rates", "--month", month, "--out", desk.out())
                .exits(0)
                .out();
    }

    private String pdf(String month, String name) throws IOException {
        return Printed.read(
                        Files.readAllBytes(desk.out().resolve("rates-" + month).resolve(name)))
                .prose();
    }

    @Test
    void anEmptyStoreShowsTheBuiltInRatesWithTheirTermsAndWhatHasEnded() throws IOException {
        assertThat(rates("2015-06"))
                .containsPattern("swpa.peaking.capacity +\\$4.50/kW-month +2013-10 to 2023-09 +P-13A §2.1.1")
                .containsPattern("swpa.rpa.phase +0.5 +2015-01 to 2015-12")
                .contains("3.36364 mills/kWh", "UGP-2010 ended in 2014-12", "ugp.schedule,2015-01,UGP-2010,")
                .doesNotContain("ugp.imbalance");
        assertThat(pdf("2015-06", "swpa-spp-network.pdf"))
                .contains("INCOMPLETE", "No swpa.spp.capacity_kw for 2015-06")
                .doesNotContain("Results");
    }

    @Test
    void aSuccessorsPricesAreListedAndAContractsOwnAreNotPosted() throws IOException {
        desk.load("customers.csv", "customer,name", "A,Town A");
        desk.load("contracts.csv", "contract,customer,service,from", "SPECIAL,A,swpa-excess,2023-01");
        desk.load(
                "rates.csv",
                "rate,item,from,value,source",
                "swpa.excess.schedule,,2023-10,EE-23,=an order",
                "swpa.excess.energy,,2023-10,0.0125,",
                "swpa.excess.energy,SPECIAL,2023-10,0.011,");
        assertThat(rates("2024-01")).contains("Schedule EE-23", "swpa.excess.energy (SPECIAL)");
        assertThat(desk.rows("rates-2024-01", "rates.csv", "rate item value from to source"))
                .contains(
                        "swpa.excess.schedule  EE-23 2023-10  '=an order; rates.csv row 2 (load 3)",
                        "swpa.excess.energy SPECIAL 0.011 2023-10  rates.csv row 4 (load 3)");
        assertThat(pdf("2024-01", "rates-swpa.pdf")).contains("$0.0125/kWh").doesNotContain("SPECIAL");
    }

    @Test
    void aWorksheetGivesTheYearThatTheStatementsAddUpToInEveryFormat() throws IOException {
        desk.run("2027-01..2027-12", "--input", "examples/5-wapa-218").exits(0);
        BigDecimal stated = new MonthRange(YearMonth.of(2027, 1), YearMonth.of(2027, 12))
                .months().stream()
                        .flatMap(month -> desk.rows(month.toString(), "lines.csv").stream())
                        .filter(line -> line.get("charge").equals("atrr"))
                        .map(line -> new BigDecimal(line.get("amount")))
                        .reduce(ZERO, BigDecimal::add);
        String[] expected = {"Prior-period true-up", "Last year", "ATRR cost of east-dc", Decimals.dollars(stated)};
        assertThat(rates("2027-06")).contains(expected);
        assertThat(pdf("2027-06", "ugp-atrr.pdf")).contains(expected).doesNotContain("INCOMPLETE");
        assertThat(desk.rows("rates-2027-06", "ugp-atrr.csv", "part name value"))
                .contains("result ATRR requirement " + Decimals.plain(stated));
    }

    @Test
    void theDemoBillsEveryProviderWithoutAHold() {
        assertThat(desk.tailrace("demo", "--out", desk.out()).exits(0).out())
                .contains(Arrays.stream(Provider.values())
                        .map(provider -> provider.invoiceNumber(1))
                        .toList())
                .contains("PPC-000001", "TRPA-000003")
                // The $99,558.68 that the town has not paid, at 4% for 36 days.
                .containsPattern("PPC-000002 .* 392.78 +late-charge");
    }
}
