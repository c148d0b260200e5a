package org.tailrace.tariff.ugp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailrace.model.Area;
import org.tailrace.model.Channel;
import org.tailrace.model.Charge;
import org.tailrace.model.Provider;
import org.tailrace.tariff.Scenario;

/** $37.96 a kW-year: $3.16333333 a month, $0.73 a week, $0.104 a day and $0.00433333 an hour. 2 June is a Sunday. */
class ReservationsTest {

    private static Scenario path(String cells) {
        return new Scenario(Provider.UGP, Area.UGP, "2013-06")
                .contract("T", "ugp-point-to-point", cells)
                .rate("ugp.transmission.revenue_requirement", "37960000")
                .rate("ugp.transmission.load_kw", "1000000")
                .rate("ugp.reactive.month", "0.073")
                .rate("ugp.reactive.day", "0.002");
    }

    /** 10,000 kW are reserved from G to L for the month, and used in full. */
    private static Scenario used(String cells) {
        return path(cells)
                .point("L", "T", "")
                .point("G", "T", "kind=generator")
                .reservation("R", "T", "firm month", "2013-06-01", "2013-07-01", "kw=10000, point=L, receipt=G")
                .everyHour("L", Channel.KWH, 10_000)
                .everyHour("G", Channel.KWH, 10_000);
    }

    @ParameterizedTest
    @CsvSource({
        "firm month, 2013-07-01, firm-transmission, 3163.33",
        "firm week, 2013-06-15, firm-transmission, 1460.00",
        "firm day, 2013-06-04, firm-transmission, 312.00",
        "non-firm day, 2013-06-04, non-firm-transmission, 312.00",
        "non-firm hour, 2013-06-01T10:00, non-firm-transmission, 43.33"
    })
    void aReservationPaysTheRateOfItsIncrement(String kind, String end, String charge, String amount) {
        Scenario month = path("self_supplied=reactive").reservation("R", "T", kind, "2013-06-01", end, "kw=1000");
        assertThat(month.amount(charge)).isEqualTo(amount);
    }

    @Test
    void aPostedMonthRateSetsTheHourRateButNotTheDays() {
        Scenario month = path("").rate("ugp.transmission.month", "7.30")
                .reservation("H", "T", "non-firm hour", "2013-06-01", "2013-06-01T01:00", "kw=1000")
                .reservation("D", "T", "firm day", "2013-06-01", "2013-06-02", "kw=1000");
        assertThat(month.amount("non-firm-transmission")).isEqualTo("10.00");
        assertThat(month.amount("firm-transmission")).isEqualTo("104.00");
    }

    @Test
    void aDiscountHasItsOwnLineWhoseKeyOutlivesACorrectedRateAndReactiveIsNotDiscounted() {
        Scenario month = path("").reservation("R1", "T", "firm day", "2013-06-01", "2013-06-02", "kw=1000")
                .reservation("R2", "T", "firm day", "2013-06-01", "2013-06-02", "kw=1000, rate=0.05")
                .reservation("R3", "T", "firm day", "2013-06-02", "2013-06-03", "kw=1000, rate=0.050")
                .reservation("R4", "T", "non-firm day", "2013-06-02", "2013-06-03", "kw=1000");
        assertThat(month.amount("firm-transmission")).isEqualTo("204.00");
        assertThat(month.lines("reactive")).extracting(Charge::amount).containsExactly(new BigDecimal("8.00"));
        assertThat(month.rate("ugp.transmission.day", "0.05").lines("firm-transmission"))
                .extracting(Charge::item)
                .containsExactly("day", "day at 0.05");
    }

    @Test
    void aRateAboveTheSchedulesHoldsButNotAgainstAStandIn() {
        Scenario month = path("self_supplied=reactive")
                .reservation("R", "T", "firm month", "2013-06-01", "2014-02-01", "kw=1000, rate=3.17");
        assertThat(month.holds()).singleElement().asString().startsWith("rate-above-schedule: Reservation R");
        assertThat(month.in("2014-01").holds()).hasSize(2).allMatch(hold -> hold.contains("has lapsed"));
    }

    @Test
    void aLoadOfZeroGivesNoRate() {
        assertThat(used("").rate("ugp.transmission.load_kw", "0").holds())
                .singleElement()
                .asString()
                .startsWith("zero-divisor: ugp.transmission.load_kw is 0");
    }

    @ParameterizedTest
    @CsvSource({
        "2013-06-02T23:00, 208.00",
        "2013-06-08T23:00, 1460.00",
        "2013-06-09T00:00, 6326.67",
        "2013-06-01T23:00, 6326.67"
    })
    void thePenaltyDoublesTheRateOfTheDayWeekOrMonthOnTheLargestExcess(String second, String amount) {
        Scenario month =
                used("").hour("L", Channel.KWH, "2013-06-02T00:00", 11_000).hour("L", Channel.KWH, second, 10_400);
        assertThat(month.amount("unreserved-use")).isEqualTo(amount);
        assertThat(month.hoursOf("unreserved-use").amounts().sum().setScale(2, RoundingMode.HALF_UP))
                .isEqualTo(amount);
    }

    @Test
    void theServicesThatTheContractTakesAreDueOnTheExcessAndNotDoubled() {
        Scenario month = used("regulation_kw=1")
                .rate("ugp.regulation.month", "0.73")
                .hour("L", Channel.KWH, "2013-06-02T00:00", 15_000)
                .hour("L", Channel.KWH, "2013-06-02T01:00", 15_000);
        assertThat(month.lines("unreserved-ancillary"))
                .extracting(Charge::item, line -> line.amount().toString())
                .containsExactly(tuple("L reactive", "1.00"), tuple("L regulation", "10.00"));
    }

    @ParameterizedTest
    @CsvSource({"10999, L", "11000, L", "11001, G"})
    void onlyTheEndWithTheLargerPenaltyPays(int generated, String end) {
        Scenario month = used("").hour("L", Channel.KWH, "2013-06-02T00:00", 11_000)
                .hour("G", Channel.KWH, "2013-06-02T00:00", generated);
        assertThat(month.lines("unreserved-use")).extracting(Charge::item).containsExactly(end);
        assertThat(month.lines("unreserved-ancillary")).extracting(Charge::item).containsExactly(end + " reactive");
    }

    @Test
    void aReservationWithoutAPointCoversNothingAndGivesANotice() {
        Scenario month = used("").reservation("X", "T", "firm day", "2013-06-02", "2013-06-03", "kw=5000")
                .hour("L", Channel.KWH, "2013-06-02T00:00", 11_000);
        assertThat(month.amount("unreserved-use")).isEqualTo("208.00");
        assertThat(month.notices()).singleElement().asString().startsWith("reservation-without-point");
    }

    @Test
    void untilThePenaltyIsInEffectNoMeterIsRead() {
        Scenario month = used("").point("M", "T", "").rate("ugp.unreserved_use.charged", "no");
        assertThat(month.amount("unreserved-use")).isEqualTo("none");
    }

    @Test
    void unreservedUseFallsOnTheContractThatHadThePointAtItsPeak() {
        Scenario month = used("to=2013-06-15")
                .contract("U", "ugp-point-to-point", "from=2013-06-16")
                .point("L", "U", "")
                .point("G", "U", "kind=generator")
                .hour("L", Channel.KWH, "2013-06-20T10:00", 11_000);
        assertThat(month.lines("unreserved-use")).extracting(Charge::contract).containsExactly("U");
    }
}
