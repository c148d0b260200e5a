package org.tailrace.report.bill;

import static java.math.BigDecimal.ZERO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.tailrace.report.bill.SampleBills.JULY;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailrace.model.Area;
import org.tailrace.model.Backing;
import org.tailrace.model.Bill;
import org.tailrace.model.Invoice;
import org.tailrace.model.Provider;
import org.tailrace.model.Series;
import org.tailrace.report.pdf.Printed;
import org.tailrace.report.pdf.Templates;
import org.tailrace.store.Json;

class BackingPagesTest {
    private static final BillPrinter PRINTER = new BillPrinter(Templates.read(null), false);

    private static String print(YearMonth month, Backing backing) {
        var invoice = new Invoice(
                "WACM-000001",
                Invoice.Type.REGULAR,
                Provider.WACM,
                SampleBills.ALDER,
                month,
                month.atEndOfMonth(),
                null,
                ZERO,
                1,
                "",
                "");
        return Printed.read(PRINTER.print(new Bill(invoice, List.of(), backing, List.of())))
                .text();
    }

    private static String demands(List<Backing.DemandHistory> histories) {
        return print(JULY, new Backing(histories, List.of(), List.of(), List.of()));
    }

    /** 1,000 kW in July, and 100.5 kW more in each month before it. */
    private static Backing.DemandHistory history(String point, String basis, int months) {
        SortedMap<YearMonth, BigDecimal> peaks = new TreeMap<>();
        IntStream.range(0, months)
                .forEach(back -> peaks.put(JULY.minusMonths(back), BigDecimal.valueOf(10_000 + 1005L * back, 1)));
        return new Backing.DemandHistory(point, basis, peaks, peaks.firstKey());
    }

    @Test
    void showsOnlyWhatApplies() {
        assertThat(print(JULY, Backing.NONE))
                .contains("Page 1 of 1")
                .doesNotContain("computed", "Demand", "Hour by hour", "Inadvertent", "Notices");
    }

    @Test
    void aChartNamesTheMonthThatSetTheRatchet() {
        assertThat(demands(List.of(history("D", "Net demand", 4), history("D", "Metered demand", 4))))
                .containsOnlyOnce("D · Net demand and metered demand, kW Set by 1,301.5 kW, in April 2021")
                .contains("Aug ’20", "Jul ’21", "1,302", "1,000");
    }

    @Test
    void manyPointsGetATableWithEveryMonthOfTheRatchet() {
        assertThat(demands(IntStream.range(0, 5)
                        .mapToObj(point -> history("P" + point, "Net demand", point == 0 ? 14 : 3))
                        .toList()))
                .contains(
                        "Point Jun ’20 Jul ’20",
                        "P0 2,307 2,206",
                        "P4 – – – – – – – – – – – 1,201\n",
                        "P4 1,101 1,000\n")
                .doesNotContain("Set by");
    }

    @ParameterizedTest
    @CsvSource({"2021-03, 743, 'March 31, 2021'", "2021-11, 721, 'November 30, 2021'"})
    void theHighestHourIsNamedOnTheClockAfterItChanges(YearMonth month, int hours, String day) {
        List<Integer> kw =
                IntStream.range(0, hours).map(hour -> hour - 100).boxed().toList();
        assertThat(print(
                        month,
                        new Backing(
                                List.of(),
                                List.of(new Backing.LoadCurve(List.of("G"), true, kw)),
                                List.of(),
                                List.of())))
                .contains("G · Generation, kW Highest " + (hours - 101) + " kW, on " + day
                        + ", in the hour ending midnight");
    }

    @Test
    void theHighestHourIsFoundBeforeRoundingAndKeptInTheStore() {
        Map<Integer, String> peaks = Map.of(16, "1199.6", 40, "1200.4");
        Series kwh = Series.of(744, hour -> new BigDecimal(peaks.getOrDefault(hour, "900")));
        var curve = Backing.LoadCurve.of(Map.of("P", kwh), false).get(0).on(Area.SWPA);
        var stored = Json.text(new Backing(List.of(), List.of(curve), List.of(), List.of()));

        assertThat(print(JULY, Json.read(stored, Backing.class)))
                .contains("Highest 1,200 kW, on July 2, 2021, in the hour ending 5 p.m.");
    }

    @Test
    void aCurveStoredWithoutItsHighestHourMarksTheFirstThatIsDrawnHighest() {
        var curve = Json.read("{\"points\":[\"P\"],\"generation\":false,\"kw\":[3,7,5,7]}", Backing.LoadCurve.class);

        assertThat(curve.peakHour()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"0;0", "-11,000.5;−11,001", "-11,000.123456789;−11,000", "-11,000,000,000.2;−11,000,000,000"})
    void balancesArePrintedToTheKwhHoweverLong(String figure, String printed) {
        List<BigDecimal> kwh = Collections.nCopies(24, new BigDecimal(figure.replace(",", "")));
        var balances = new Backing.Balances("RIVERSIDE-SUBSTATION-2", kwh, kwh, BigDecimal.valueOf(12_000));
        assertThat(print(JULY, new Backing(List.of(), List.of(), List.of(balances), List.of()))
                        .split("\\s"))
                .filteredOn(printed::equals)
                .hasSize(48);
    }

    @Test
    void otherTablesKeepTheirCells() {
        var table = new Backing.Table(
                "Loss account",
                List.of("Month", "Due", "Over"),
                List.of(List.of("2021-07", "40 MWh", "-2 MWh")),
                "A note.");
        assertThat(print(JULY, new Backing(List.of(), List.of(), List.of(), List.of(table))))
                .contains("Loss account\nA note.\nMonth Due Over\nJuly 2021 40 MWh −2 MWh\n");
    }

    @Test
    void tenPointsFitOnAFewPages() {
        Bill bill = SampleBills.bill(SampleBills.network(10));
        Printed printed = Printed.read(PRINTER.print(bill));
        assertThat(printed.pages()).hasSizeLessThanOrEqualTo(7);
        assertThat(printed.prose())
                .contains("10 points together · Load, kW")
                .contains(bill.notices().stream()
                        .map(notice -> Prose.BUILT_IN.of(notice.reason()))
                        .toList());
    }

    @Test
    void aTableThatWasStoredWithoutItsSumsStillPrints() {
        var table = Json.read("""
    {"title": "Loss account", "headings": ["Month", "Due"], "rows": [["Sum", "40 MWh"]], "note": ""}""", Backing.Table.class);
        assertThat(print(JULY, new Backing(List.of(), List.of(), List.of(), List.of(table))))
                .contains("Month Due\nSum 40 MWh\n");
    }
}
