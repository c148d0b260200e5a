package org.tailrace.tariff.wacm;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailrace.model.Area;
import org.tailrace.model.Channel;
import org.tailrace.model.Provider;
import org.tailrace.tariff.Scenario;

/** G makes 100 MW in every hour, as scheduled except in the hour that a test sets: a Wednesday noon, on-peak. */
class GeneratorImbalanceTest {

    private static final String NOON = "2021-05-12T12:00";

    private static Scenario scheduled(String hour, int kwh, String cells) {
        return new Scenario(Provider.WACM, Area.WACM, "2021-05")
                .contract("C", "wacm-generator", "")
                .point("G", "C", "kind=generator, " + cells)
                .everyHour("wacm", Channel.SURPLUS_KWH, 0)
                .everyHour("G", Channel.KWH, 100_000)
                .everyHour("G", Channel.SCHEDULED_KWH, 100_000)
                .hour("G", Channel.SCHEDULED_KWH, hour, kwh);
    }

    private static Scenario at30(int kwh, String cells) {
        return bought(scheduled(NOON, kwh, cells), NOON, 30, 1);
    }

    private static Scenario bought(Scenario month, String hour, int price, int mwh) {
        return month.hour("wacm", Channel.PURCHASE_PRICE, hour, price)
                .hour("wacm", Channel.PURCHASE_KWH, hour, mwh * 1000);
    }

    private static String bands(Scenario month) {
        return Stream.of(1, 2, 3)
                .map(band -> month.amount("generator-imbalance-" + band))
                .collect(joining(" "));
    }

    @ParameterizedTest
    @CsvSource({
        "112000, tiered, , 120.00 198.00 75.00",
        "88000, tiered, , -120.00 -162.00 -45.00",
        "112000, whole, , none none 450.00",
        "112000, tiered, resource=wind, 120.00 264.00 none",
        "112000, whole, resource=wind, none 396.00 none"
    })
    void theBandsHaveFloorsOf4And10Mw(int kwh, String banding, String cells, String amounts) {
        assertThat(bands(at30(kwh, cells).rate("wacm.imbalance.banding", banding)))
                .isEqualTo(amounts);
    }

    @Test
    void theEdgesAreSharesOfMeteredGeneration() {
        Scenario month = at30(440_000, "").hour("G", Channel.KWH, NOON, 400_000);
        assertThat(bands(month)).isEqualTo("180.00 792.00 375.00"); // 6, 24 and 10 MWh
    }

    @ParameterizedTest
    @CsvSource({"1000, 120.00 198.00 75.00", "7000, 210.00 99.00 75.00", "11000, 330.00 none 37.50"})
    void aWiderBandRaisesTheFirstEdgeAndTheSecondIfNeedBe(int kw, String amounts) {
        assertThat(bands(at30(112_000, "").event("wider-band", "G", NOON, "2021-05-13", "kw=" + kw)))
                .isEqualTo(amounts);
    }

    @ParameterizedTest
    @CsvSource({"88000, 30, none none none", "88000, -30, 120.00 162.00 45.00", "112000, 30, 120.00 198.00 75.00"})
    void withoutCreditASurplusEarnsNothingButStillCosts(int kwh, int price, String amounts) {
        Scenario month = bought(at30(kwh, ""), NOON, price, 1).event("no-credit", "wacm", NOON, "2021-05-13", "");
        assertThat(bands(month)).isEqualTo(amounts);
    }

    @ParameterizedTest
    @CsvSource({"1, 20.00", "0, 30.00", "-1, 30.00"})
    void theAreasSurplusPicksTheSalePrice(int surplus, String amount) {
        Scenario month = at30(101_000, "")
                .hour("wacm", Channel.SALE_PRICE, NOON, 20)
                .hour("wacm", Channel.SURPLUS_KWH, NOON, surplus);
        assertThat(month.amount("generator-imbalance-1")).isEqualTo(amount);
    }

    @Test
    void anHourWithoutAPriceFallsBackOnTheDayTheMonthAndEachEarlierMonth() {
        Scenario month = bought(scheduled(NOON, 101_000, ""), "2021-05-12T03:00", 999, 1); // off-peak
        assertThat(month.holds()).singleElement().asString().contains("missing-price", "on-peak purchase price");
        bought(month.in("2021-01"), "2021-01-05T12:00", 11, 1).in("2021-05");
        assertThat(month.amount("generator-imbalance-1")).isEqualTo("11.00");
        bought(month.in("2021-04"), "2021-04-05T12:00", 22, 1).in("2021-05");
        assertThat(month.amount("generator-imbalance-1")).isEqualTo("22.00");
        assertThat(bought(month, "2021-05-20T12:00", 33, 1).amount("generator-imbalance-1"))
                .isEqualTo("33.00");
        bought(bought(month, "2021-05-12T08:00", 40, 3), "2021-05-12T18:00", 60, 1);
        assertThat(month.amount("generator-imbalance-1")).isEqualTo("45.00");
        assertThat(month.bill().backing().tables().get(0).rows()).containsExactly(List.of("Mean of the day", "0", "1"));
    }

    @ParameterizedTest
    @CsvSource({
        "2021-05-12T05:00, 10.00",
        "2021-05-12T06:00, 50.00",
        "2021-05-12T21:00, 50.00",
        "2021-05-12T22:00, 10.00",
        "2021-05-15T12:00, 50.00", // Saturday
        "2021-05-16T12:00, 10.00",
        "2021-05-31T12:00, 10.00" // Memorial Day
    })
    void onPeakIsHoursEnding7To22OfWorkingDays(String hour, String amount) {
        Scenario month = bought(scheduled(hour, 101_000, ""), "2021-05-03T12:00", 50, 1);
        assertThat(bought(month, "2021-05-03T01:00", 10, 1).amount("generator-imbalance-1"))
                .isEqualTo(amount);
    }

    @Test
    void missingHoursDoNotAlsoAskForPricesThatMayNotBeNeeded() {
        Scenario month = scheduled(NOON, 101_000, "").without("wacm", Channel.SURPLUS_KWH, NOON);
        assertThat(month.holds()).singleElement().asString().contains("surplus_kwh of wacm lacks");
        Scenario unscheduled = scheduled(NOON, 100_000, "").without("G", Channel.SCHEDULED_KWH, NOON);
        assertThat(unscheduled.holds()).singleElement().asString().contains("scheduled_kwh of G lacks");
    }

    @Test
    void aSuccessorScheduleIsRowsAlone() {
        Scenario month = at30(112_000, "").in("2021-10");
        month.everyHour("wacm", Channel.SURPLUS_KWH, 0)
                .everyHour("wacm", Channel.PURCHASE_PRICE, 30)
                .everyHour("G", Channel.KWH, 100_000)
                .everyHour("G", Channel.SCHEDULED_KWH, 100_000)
                .hour("G", Channel.SCHEDULED_KWH, "2021-10-01T00:00", 112_000);
        assertThat(month.holds())
                .singleElement()
                .asString()
                .contains("L-AS9 ended in 2021-09", "wacm.imbalance.schedule,2021-10,L-AS9 for the market");
        month.rate("wacm.imbalance.schedule", "L-AS9B").rate("wacm.imbalance.band3_shortfall_pct", "150");
        assertThat(bands(month)).isEqualTo("120.00 198.00 90.00");
        assertThat(month.bill().charges()).allMatch(line -> line.schedule().equals("L-AS9B"));
        assertThat(bands(month.in("2021-05"))).isEqualTo("120.00 198.00 75.00");
    }

    @Test
    void theLastMonthOfTheLookBackStillGivesAPrice() {
        Scenario month = bought(
                scheduled(NOON, 101_000, "")
                        .rate("wacm.imbalance.price_look_back_months", "1")
                        .in("2021-04"),
                "2021-04-14T12:00",
                40,
                1);
        assertThat(month.in("2021-05").amount("generator-imbalance-1")).isEqualTo("40.00");
    }
}
