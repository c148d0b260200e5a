package org.tailrace.report.bill;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tailrace.model.Channel.KWH;
import static org.tailrace.model.Channel.PEAKING_KWH;
import static org.tailrace.model.Channel.PRICE;
import static org.tailrace.model.Channel.SCHEDULED_KWH;

import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailrace.model.Area;
import org.tailrace.model.Charge;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Decimals;
import org.tailrace.model.Measure;
import org.tailrace.model.Provider;
import org.tailrace.tariff.Scenario;

class ChargeWordsTest {
    private static ChargeWords only(Scenario month, String charge) {
        assertThat(month.lines(charge)).hasSize(1);
        return new ChargeWords(month.lines(charge).get(0), Prose.BUILT_IN);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1496.7134    | kWh | 0.30   | 449.01    | 1,496.7
            9246.2804    | kWh | 0.30   | 2773.88   | 9,246.28
            2464000.4    | kWh | 0.0094 | 23161.60  | 2,464,000
            -12.5        | kWh | 0.10   | -1.25     | −12.5
            16129.032258 | kW  | 4.50   | 72580.65  | 16,129.0323
            7912.4       | kW  | 0.0001 | 0.79      | 7,912.4
            333.333333   | kW  | 0.000015 | 0.01    | 334
            """)
    void aQuantityHasTheDecimalsThatItsAmountNeeds(
            BigDecimal quantity, String unit, BigDecimal rate, BigDecimal amount, String shown) {
        String rest = " " + unit + " × " + Decimals.dollars(rate) + "/" + unit;
        var words = new ChargeWords(
                new Charge(
                        "C",
                        "S",
                        new ChargeType("energy", "Energy", "1"),
                        "",
                        quantity,
                        unit,
                        rate,
                        amount,
                        new Charge.Working(Decimals.grouped(quantity) + rest, "", List.of())),
                Prose.BUILT_IN);
        assertThat(words.quantity()).isEqualTo(shown);
        assertThat(words.formula()).isEqualTo(shown + rest);
    }

    /** Band 1 ends at 2,000 kW. So band 2 is 1 MWh short at $100, and 3 MWh over at $10. */
    private static Scenario strayed(String point) {
        return new Scenario(Provider.UGP, Area.UGP, "2013-09")
                .contract("N", "ugp-ancillary", "")
                .monthly("N", Measure.TAGS, 0)
                .point("D", "N", point)
                .everyHour("D", KWH, 10_000)
                .everyHour("D", SCHEDULED_KWH, 10_000)
                .everyHour("ugp", PRICE, 10)
                .hour("D", KWH, "2013-09-03T09:00", 13_000)
                .hour("ugp", PRICE, "2013-09-03T09:00", 100)
                .hour("D", KWH, "2013-09-20T09:00", 5_000);
    }

    @Test
    void anImbalanceGivesShortAndOverInPlaceOfTheirNet() {
        Scenario month = strayed("imbalance=yes");
        ChargeWords words = only(month, "energy-imbalance-2");
        assertThat(month.lines("energy-imbalance-2").get(0).quantity()).isEqualByComparingTo("-2");
        assertThat(month.amount("energy-imbalance-2")).isEqualTo("83.00");
        assertThat(words.quantity() + words.unit()).isEmpty();
        assertThat(words.particulars()).isEqualTo("Short: 1 MWh, charged $110.00.\nOver: 3 MWh, credited $27.00.");
    }

    @Test
    void thePartsOfAMonthAddUpOnEachSide() {
        Scenario month = strayed("imbalance=yes").contract("N", "ugp-ancillary", "from=2013-09-16");
        assertThat(only(month, "energy-imbalance-2").particulars())
                .isEqualTo("Short: 1 MWh, charged $110.00.\nOver: 3 MWh, credited $27.00.");
    }

    @Test
    void atANegativePriceASurplusIsCharged() {
        Scenario month = strayed("imbalance=yes").hour("ugp", PRICE, "2013-09-20T09:00", -10);
        assertThat(only(month, "energy-imbalance-2").particulars()).endsWith("Over: 3 MWh, charged $27.00.");
    }

    @Test
    void aDirectedImbalanceGivesShortAndOver() {
        Scenario month =
                strayed("imbalance=yes, kind=generator").event("directive", "D", "2013-09-01", "2013-10-01", "");
        ChargeWords words = only(month, "directed-imbalance");
        assertThat(words.quantity()).isEmpty();
        assertThat(words.particulars()).isEqualTo("Short: 5 MWh, charged $50.00.\nOver: 3 MWh, credited $300.00.");
        assertThat(words.formula()).isEqualTo("100% × $50.00 short − 100% × $300.00 over = −$250.00");
    }

    @Test
    void anImbalanceOfAnOlderInvoiceFallsBackOnItsReason() {
        String reason = "446.458 MWh short and 508.576 MWh over in band 2 (tiered), at the hour's price.";
        var words = new ChargeWords(
                new Charge(
                        "C",
                        "L-AS9",
                        new ChargeType("generator-imbalance-2", "Imbalance", ""),
                        "G",
                        new BigDecimal("-62.118"),
                        "MWh",
                        null,
                        new BigDecimal("1344.79"),
                        new Charge.Working("", reason, List.of())),
                Prose.BUILT_IN);
        assertThat(words.quantity()).isEmpty();
        assertThat(words.particulars()).isEqualTo(reason);
    }

    @Test
    void aReductionGivesItsDates() {
        Scenario july = new Scenario(Provider.SWPA, Area.SWPA, "2021-07")
                .contract("P", "swpa-peaking", "contract_demand_kw=10000, load_in_area=no")
                .monthly("P", Measure.totalOf(PEAKING_KWH), 1_000_000)
                .event("service-reduction", "P", "2021-06-30T20:00", "2021-07-01T03:00", "kw=1000")
                .event("service-reduction", "P", "2021-07-13T14:00", "2021-07-13T16:20", "kw=1000");
        ChargeWords words = only(july, "service-reduction");
        assertThat(words.particulars().lines())
                .containsExactly(
                        "Event E1 (8 p.m. CDT on June 30, 2021 to 3 a.m. CDT on July 1, 2021): 1,000 kW less for 3 hours that this bill credits.",
                        "Event E2 (2 p.m. to 4:20 p.m. CDT on July 13, 2021): 1,000 kW less for 2 hours 20 minutes.");
        assertThat(words.formula()).isEqualTo("−$45,000.00 × 5,333.3 kWh ÷ 1,000,000 kWh = −$240.00");
    }

    @Test
    void aPointToPointLineListsEachReservationOnceThoughTheMonthHasParts() {
        Scenario july = new Scenario(Provider.SWPA, Area.SWPA, "2021-07")
                .contract("T", "swpa-point-to-point", "load_in_area=no, generation_in_area=no, losses=metered")
                .contract(
                        "T",
                        "swpa-point-to-point",
                        "from=2021-07-16, load_in_area=no, generation_in_area=yes, losses=metered")
                .reservation("R2", "T", "firm day", "2021-07-30", "2021-08-03", "kw=500")
                .reservation("R1", "T", "firm day", "2021-07-13", "2021-07-19", "kw=1000");
        ChargeWords words = only(july, "firm-transmission");
        assertThat(words.quantity()).isEqualTo("7,000");
        assertThat(words.particulars().lines())
                .containsExactly(
                        "Reservation R1 (July 13 to 18, 2021): 1,000 kW × 6 days.",
                        "Reservation R2 (July 30 to August 2, 2021): 500 kW × 2 days.");
    }

    @Test
    void aProratedLineNamesItsDaysInWords() {
        Scenario july = new Scenario(Provider.SWPA, Area.SWPA, "2021-07")
                .contract("P", "swpa-peaking", "from=2021-07-22, contract_demand_kw=50000, load_in_area=no")
                .monthly("P", Measure.totalOf(PEAKING_KWH), 1_000_000);
        ChargeWords words = only(july, "peaking-capacity");
        assertThat(words.name()).isEqualTo("Peaking capacity · July 22 to 31, 2021");
        assertThat(words.formula()).isEqualTo("50,000 kW × 10 ÷ 31 days × $4.50/kW-month = $72,580.65");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        hour at 0.003                     | hourly at $0.003
        month, 2021-07-01 to 2021-07-10   | monthly, July 1 to 10, 2021
        D, 2021-07-01 and 2021-07-31      | D, July 1, 2021 and July 31, 2021
        Tap at Mill                       | Tap at Mill
        dayton                            | dayton
        2021-07                           | 2021-07
        """)
    void anItemIsPutIntoWordsButAnIdIsNot(String item, String printed) {
        assertThat(new ChargeWords(SampleBills.line(item, 1000).charge(), Prose.BUILT_IN).name())
                .isEqualTo("Peaking energy · " + printed);
    }
}
