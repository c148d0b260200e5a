package org.tailrace.tariff.swpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tailrace.model.Channel.KWH;
import static org.tailrace.model.Channel.SCHEDULED_KWH;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailrace.model.Area;
import org.tailrace.model.Backing;
import org.tailrace.model.Measure;
import org.tailrace.model.Provider;
import org.tailrace.tariff.Scenario;

class EnergyImbalanceTest {

    private static Scenario balanced(String month, int kwh, String point) {
        return new Scenario(Provider.SWPA, Area.SWPA, month)
                .contract("T", "swpa-point-to-point", "load_in_area=no, generation_in_area=no, losses=metered")
                .point("D", "T", "imbalance=yes, " + point)
                .everyHour("D", KWH, kwh)
                .everyHour("D", SCHEDULED_KWH, kwh);
    }

    private static Backing.Balances closing(Scenario month) {
        return month.bill().backing().balances().get(0);
    }

    @ParameterizedTest
    @CsvSource({
        "50000, 48000, none", // exactly 2,000 kW
        "50000, 47000, 150.00", // only the 1,000 beyond
        "200000, 197000, none", // exactly 1.5%
        "200000, 196000, 150.00"
    })
    void aShortfallBeyondTheBandIsBought(int load, int scheduled, String amount) {
        assertThat(balanced("2021-03", load, "")
                        .hour("D", SCHEDULED_KWH, "2021-03-02T09:00", scheduled)
                        .amount("imbalance-overrun"))
                .isEqualTo(amount);
    }

    @Test
    void transformerLossesAddToTheLoad() {
        Scenario month = balanced("2021-03", 50_000, "transformer_loss_pct=1")
                .everyHour("D", SCHEDULED_KWH, 50_500)
                .hour("D", SCHEDULED_KWH, "2021-03-02T09:00", 48_000);
        assertThat(month.amount("imbalance-overrun")).isEqualTo("75.00"); // 50,500 − 48,000 − 2,000
        assertThat(month.hoursOf("imbalance-overrun").amounts().sum()).isEqualByComparingTo("75");
    }

    @Test
    void aSurplusBeyondTheBandIsForfeitedAndThePartInsideIsBanked() {
        Scenario month = balanced("2021-03", 50_000, "").hour("D", SCHEDULED_KWH, "2021-03-02T09:00", 55_000);
        assertThat(month.bill().charges()).isEmpty();
        assertThat(month.notices()).anyMatch(notice -> notice.startsWith("surplus-forfeited: D forfeits 3,000 kWh"));
        assertThat(closing(month).weekday().get(9)).isEqualByComparingTo("-2000");
    }

    @ParameterizedTest
    @CsvSource({"6, none", "7, 300.00"})
    void aBalanceAboveTwelveMegawattHoursIsBoughtAndCarriesOnAtTheLimit(int weekdays, String amount) {
        Scenario month = balanced("2021-03", 50_000, "");
        Stream.of("01", "02", "03", "04", "05", "08", "09")
                .limit(weekdays)
                .forEach(day -> month.hour("D", SCHEDULED_KWH, "2021-03-" + day + "T09:00", 48_000));
        assertThat(month.amount("inadvertent-overrun")).isEqualTo(amount);
        assertThat(closing(month).weekday().get(9)).isEqualByComparingTo("12000");
    }

    @ParameterizedTest
    @CsvSource({
        "2021-07-05, true", // Independence Day fell on a Sunday
        "2021-12-24, false", // Christmas fell on a Saturday, and stays there
        "2021-11-25, true",
        "2021-05-31, true",
        "2021-09-06, true",
        "2021-01-01, true",
        "2021-03-06, true",
        "2021-02-15, false" // Presidents' Day is no NERC holiday
    })
    void holidaysCountWithWeekends(String day, boolean weekend) {
        Backing.Balances balances =
                closing(balanced(day.substring(0, 7), 50_000, "").hour("D", SCHEDULED_KWH, day + "T09:00", 49_000));
        assertThat((weekend ? balances.weekend() : balances.weekday()).get(9)).isEqualByComparingTo("1000");
    }

    @Test
    void bothOneOClockHoursOfTheLongDayGoToHourEndingTwo() {
        Scenario month = balanced("2021-11", 50_000, "")
                .hour("D", SCHEDULED_KWH, "2021-11-07T01:00-05:00", 49_000)
                .hour("D", SCHEDULED_KWH, "2021-11-07T01:00-06:00", 49_500);
        assertThat(closing(month).weekend().get(1)).isEqualByComparingTo("1500");
        assertThat(month.without("D", KWH, "2021-11-07T01:00-06:00").holds())
                .singleElement()
                .asString()
                .contains("lacks 1 hour");
    }

    @Test
    void theShortDayHasNoHourEndingThree() {
        Scenario month = balanced("2021-03", 50_000, "").everyHour("D", SCHEDULED_KWH, 49_900);
        assertThat(closing(month).weekend().get(2)).isEqualByComparingTo("700"); // of eight weekend days
        assertThat(closing(month).weekend().get(3)).isEqualByComparingTo("800");
    }

    @Test
    void balancesOpenFromLastMonthsHoursUnlessRowsGiveThem() {
        Scenario month = balanced("2021-02", 50_000, "").hour("D", SCHEDULED_KWH, "2021-02-02T09:00", 49_000);
        assertThat(month.notices()).singleElement().asString().startsWith("balances-start-at-zero");

        month.in("2021-03").everyHour("D", KWH, 50_000).everyHour("D", SCHEDULED_KWH, 50_000);
        assertThat(closing(month).weekday().get(9)).isEqualByComparingTo("1000");
        assertThat(month.notices()).isEmpty();

        month.in("2021-02").without("D", KWH, "2021-02-10T10:00").in("2021-03");
        assertThat(month.holds())
                .singleElement()
                .asString()
                .contains("opening inadvertent balances", "2021-02-10T11:00");

        month.monthsBefore(1, "D", Measure.balance(true, 5), -13_000);
        assertThat(month.holds()).singleElement().asString().contains("unless all 48 are loaded");

        InadvertentBalances.MEASURES.forEach(cell -> month.monthsBefore(1, "D", cell, 0));
        month.monthsBefore(1, "D", Measure.balance(true, 5), -13_000);
        assertThat(closing(month).weekday().get(9)).isZero();
        assertThat(month.notices()).singleElement().asString().startsWith("balance-forfeited: D forfeits 1,000 kWh");
    }

    private static void fallShort(Scenario month, String point, int weekdays) {
        Stream.of("01", "02", "03", "04", "05", "08", "09")
                .limit(weekdays)
                .forEach(day -> month.hour(point, SCHEDULED_KWH, month.month() + "-" + day + "T09:00", 48_000));
    }

    @Test
    void eachPointHasItsOwnBalancesFromMonthToMonth() {
        Scenario books = balanced("2021-02", 50_000, "")
                .point("E", "T", "imbalance=yes")
                .everyHour("E", KWH, 50_000)
                .everyHour("E", SCHEDULED_KWH, 50_000);
        Stream.of("D", "E").forEach(point -> fallShort(books, point, 4));
        assertThat(books.amount("inadvertent-overrun")).isEqualTo("none");

        books.in("2021-03");
        Stream.of("D", "E")
                .forEach(point -> books.everyHour(point, KWH, 50_000).everyHour(point, SCHEDULED_KWH, 50_000));
        fallShort(books, "E", 3);
        assertThat(books.items("inadvertent-overrun")).containsExactly("T E 300.00");
    }

    @Test
    void aScheduledMonthCountsEvenIfItsImbalanceWasNotBilled() {
        Scenario books = balanced("2021-02", 50_000, "imbalance=no");
        fallShort(books, "D", 6);
        books.in("2021-03")
                .point("D", "T", "from=2021-03, imbalance=yes")
                .everyHour("D", KWH, 50_000)
                .everyHour("D", SCHEDULED_KWH, 50_000);
        fallShort(books, "D", 1);
        assertThat(books.amount("inadvertent-overrun")).isEqualTo("300.00");
    }
}
