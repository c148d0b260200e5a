package org.tailrace.tariff.ugp;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.YearMonth;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailrace.model.Area;
import org.tailrace.model.Channel;
import org.tailrace.model.Contract;
import org.tailrace.model.Measure;
import org.tailrace.model.Provider;
import org.tailrace.tariff.Scenario;

/** The system costs $120,000,000 a year, and reactive supply $0.10 a kW-month. */
class NetworkTest {

    private static Scenario network(String cells) {
        return new Scenario(Provider.UGP, Area.UGP, "2013-06")
                .contract("N", "ugp-network", cells)
                .point("L", "N", "")
                .rate("ugp.transmission.revenue_requirement", "120000000")
                .rate("ugp.reactive.month", "0.10")
                .everyHour("L", Channel.KWH, 10_000)
                .everyHour("ugp", Channel.LOAD_KWH, 900_000)
                .hour("ugp", Channel.LOAD_KWH, "2013-06-20T16:00", 1_000_000)
                .hour("L", Channel.KWH, "2013-06-20T16:00", 20_000);
    }

    @Test
    void theShareIsTheLoadInTheAreasPeakHourNotTheCustomersOwnPeak() {
        Scenario month = network("").hour("L", Channel.KWH, "2013-06-03T10:00", 50_000);
        assertThat(month.amount("network-transmission")).isEqualTo("200000.00"); // 2% × $10,000,000
        assertThat(month.amount("reactive")).isEqualTo("2000.00");
    }

    @Test
    void theEarliestOfTwoEqualPeaksCounts() {
        Scenario month = network("").hour("ugp", Channel.LOAD_KWH, "2013-06-05T16:00", 1_000_000);
        assertThat(month.amount("network-transmission")).isEqualTo("100000.00");
    }

    @ParameterizedTest
    @CsvSource({"5000, 150000.00", "25000, none"})
    void federalEnergyComesOffButNeverBelowZero(int federal, String amount) {
        Scenario month = network("").everyHour("L", Channel.FEDERAL_KWH, federal);
        assertThat(month.amount("network-transmission")).isEqualTo(amount);
    }

    @Test
    void theShareIsARatioOfSumsAndThe12CpAMeanInWholeKw() {
        Scenario month = network("from=2012-01")
                .monthsBefore(13, "N", Measure.COINCIDENT_KW, 10_000)
                .monthsBefore(13, "ugp", Measure.PEAK_KW, 500_000);
        assertThat(month.amount("network-transmission")).isEqualTo("200000.00"); // 130,000 ÷ 6,500,000
        assertThat(month.amount("reactive")).isEqualTo("1083.30"); // 130,000 ÷ 12 = 10,833 kW
        assertThat(month.bill().backing().tables().get(0).rows())
                .hasSize(13)
                .contains(List.of("2013-06", "2013-06-20T17:00-05:00", "20,000", "1,000,000"));
    }

    @Test
    void aPastMonthUsesThePointsThatTheContractHadThen() {
        Scenario month = network("from=2013-05")
                .point("OLD", "N", "to=2013-05")
                .point("NEW", "N", "from=2013-06")
                .everyHour("NEW", Channel.KWH, 1000)
                .in("2013-05")
                .everyHour("ugp", Channel.LOAD_KWH, 1_000_000)
                .everyHour("L", Channel.KWH, 7000)
                .everyHour("OLD", Channel.KWH, 2000)
                .in("2013-06");
        assertThat(month.amount("reactive")).isEqualTo("1500.00"); // (9,000 + 21,000) ÷ 2
    }

    @Test
    void everyMissingMonthOfTheLookBackIsNamed() {
        assertThat(network("from=2013-03")
                        .monthsBefore(1, "N", Measure.COINCIDENT_KW, 1)
                        .holds())
                .satisfiesExactly(
                        hold -> assertThat(hold).contains("coincident load of N lacks 2013-03, 2013-04."),
                        hold -> assertThat(hold).contains("peak of area ugp lacks 2013-03, 2013-04, 2013-05."));
    }

    @Test
    void aGapInTheBilledMonthHoldsUnlessItsFigureIsGiven() {
        Scenario month = network("").without("L", Channel.KWH, "2013-06-01T03:00");
        assertThat(month.holds()).singleElement().asString().startsWith("missing-hours: kwh of L lacks 1 hour");
        assertThat(month.monthly("N", Measure.COINCIDENT_KW, 30_000).amount("network-transmission"))
                .isEqualTo("300000.00");
    }

    @Test
    void areaPeaksOfZeroHoldTheBill() {
        assertThat(network("").everyHour("ugp", Channel.LOAD_KWH, 0).holds())
                .singleElement()
                .asString()
                .startsWith("zero-divisor");
    }

    @Test
    void selfSuppliedReactiveIsNotCharged() {
        assertThat(network("self_supplied=reactive").amount("reactive")).isEqualTo("none");
    }

    @Test
    void agreedServicesPayTheMonthRateOrTheContractsOwn() {
        Scenario month = network("regulation_kw=1000, spinning_kw=2000, supplemental_kw=0")
                .rate("ugp.regulation.revenue_requirement", "1000000")
                .rate("ugp.regulation.load_kw", "1000000")
                .rate("ugp.spinning.month", "0.20")
                .rate("ugp.spinning.month", "0.15", "item=N");
        assertThat(month.lines("regulation").get(0).working().formula())
                .isEqualTo("1,000 kW × $0.08333333/kW-month = $83.33");
        assertThat(month.amount("spinning-reserve")).isEqualTo("300.00");
        assertThat(month.amount("supplemental-reserve")).isEqualTo("none");
    }

    @Test
    void aServiceBothAgreedAndSelfSuppliedIsRefused() {
        Contract contract = network("spinning_kw=5, regulation_kw=5, self_supplied=reactive spinning-reserve")
                .inputs()
                .registers()
                .contract("N", YearMonth.of(2013, 6))
                .orElseThrow();
        assertThat(new UpperGreatPlains().objections(contract))
                .singleElement()
                .asString()
                .contains("spinning-reserve is self-supplied, yet spinning_kw buys it");
    }

    @Test
    void onlyAnAncillaryContractPaysForTagsAndItMustGiveThem() {
        Scenario month = network("")
                .monthly("N", Measure.TAGS, 99)
                .contract("S", "ugp-ancillary", "")
                .rate("ugp.scheduling.revenue_requirement", "4000000")
                .rate("ugp.scheduling.tags", "80000");
        assertThat(month.holds()).singleElement().asString().startsWith("missing-month: No tags of S");
        assertThat(month.monthly("S", Measure.TAGS, 30).amount("scheduling")).isEqualTo("1500.00");
    }
}
