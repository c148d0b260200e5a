package org.tailrace.tariff.swpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.tailrace.model.Channel.ESTIMATE_KWH;
import static org.tailrace.model.Channel.EXCESS_KWH;
import static org.tailrace.model.Channel.KWH;
import static org.tailrace.model.Channel.NON_FEDERAL_KWH;
import static org.tailrace.model.Channel.PEAKING_KWH;
import static org.tailrace.model.Channel.SUPPLEMENTAL_KWH;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailrace.model.Area;
import org.tailrace.model.Charge;
import org.tailrace.model.Measure;
import org.tailrace.model.Provider;
import org.tailrace.tariff.Scenario;

class HydroPeakingTest {

    /** 1,000 kW of contract demand, with load outside the area and 100,000 kWh taken. */
    private static Scenario peaking(String month, String terms) {
        return contractOnly(month, terms).monthly("P", Measure.totalOf(PEAKING_KWH), 100_000);
    }

    private static Scenario contractOnly(String month, String terms) {
        return new Scenario(Provider.SWPA, Area.SWPA, month)
                .contract("P", "swpa-peaking", "contract_demand_kw=1000, load_in_area=no, " + terms);
    }

    @Test
    void chargesCapacityEnergyAdderAndReserves() {
        Scenario month = peaking("2021-03", "").monthly("P", Measure.totalOf(SUPPLEMENTAL_KWH), 10_000);

        assertThat(month.bill().charges())
                .extracting(
                        line -> line.type().name(),
                        line -> line.type().section(),
                        line -> line.working().formula())
                .containsExactly(
                        tuple("peaking-capacity", "2.1.1", "1,000 kW × $4.50/kW-month = $4,500.00"),
                        tuple("peaking-energy", "2.2.1", "100,000 kWh × $0.0094/kWh = $940.00"),
                        tuple("supplemental-energy", "2.2.2", "10,000 kWh × $0.0094/kWh = $94.00"),
                        tuple("purchased-power-adder", "2.2.3", "100,000 kWh × $0.0059/kWh = $590.00"),
                        tuple("spinning-reserve", "2.4.1.2", "1,000 kW × $0.0146/kW-month = $14.60"),
                        tuple("supplemental-reserve", "2.4.1.3", "1,000 kW × $0.0146/kW-month = $14.60"));
    }

    @Test
    void billingDemandReplacesContractDemand() {
        assertThat(peaking("2021-03", "billing_demand_kw=900").amount("peaking-capacity"))
                .isEqualTo("4050.00");
    }

    @Test
    void aHalfCentGoesAwayFromZero() {
        // 25 kWh × $0.0094 = $0.235
        assertThat(peaking("2021-03", "")
                        .monthly("P", Measure.totalOf(PEAKING_KWH), 25)
                        .amount("peaking-energy"))
                .isEqualTo("0.24");
    }

    @Test
    void theAdjustmentJoinsTheAdderInOneLine() {
        Scenario month = peaking("2021-03", "").rate("swpa.peaking.adder_adjustment", "-0.0021");
        assertThat(month.lines("purchased-power-adder"))
                .singleElement()
                .extracting(line -> line.working().formula())
                .isEqualTo("100,000 kWh × $0.0038/kWh = $380.00");
    }

    @Test
    void contractSupportHasNoAdderAndNoServiceReduction() {
        Scenario month = peaking("2021-03", "contract_support=yes")
                .event("service-reduction", "P", "2021-03-02", "2021-03-03", "kw=500");
        assertThat(month.amount("purchased-power-adder")).isEqualTo("none");
        assertThat(month.amount("service-reduction")).isEqualTo("none");
    }

    @Test
    void aMonthWithNoPeakingEnergyAtAllIsHeldButZeroIsAFigure() {
        Scenario month = contractOnly("2021-03", "");
        assertThat(month.holds()).singleElement().asString().contains("No peaking_kwh of P for 2021-03");
        assertThat(month.bill().charges()).isEmpty();
        assertThat(month.monthly("P", Measure.totalOf(PEAKING_KWH), 0).amount("peaking-capacity"))
                .isEqualTo("4500.00");
    }

    @Test
    void hoursAndATotalThatDisagreeHoldTheBill() {
        Scenario month = peaking("2021-03", "").hour("P", PEAKING_KWH, "2021-03-02T12:00", 900);
        assertThat(month.holds())
                .singleElement()
                .asString()
                .startsWith("totals-disagree")
                .contains("900", "100,000");
        assertThat(month.monthly("P", Measure.totalOf(PEAKING_KWH), 900).holds())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "2021-03-02T06:00, 2021-03-02T07:00, 100000, none", // under two hours
        "2021-03-02T06:00, 2021-03-02T08:00, 100000, -45.00", // 4,500 × 500 × 2 ÷ 100,000
        "2021-03-02T06:00, 2021-03-02T08:00, 10000, -75.00", // S is at least 60 × 1,000
        "2021-02-28T23:00, 2021-03-01T01:00, 100000, -22.50", // two hours in all, one of them in March
        "2021-03-14T00:00, 2021-03-15T00:00, 100000, -517.50", // the 23-hour day
        "2021-03-01T00:00, 2021-03-20T00:00, 100000, -4500.00" // never more than the capacity charge
    })
    void serviceReduction(String start, String end, int peakingKwh, String credit) {
        Scenario month = peaking("2021-03", "")
                .monthly("P", Measure.totalOf(PEAKING_KWH), peakingKwh)
                .event("service-reduction", "P", start, end, "kw=500");
        assertThat(month.amount("service-reduction")).isEqualTo(credit);
    }

    @Test
    void generationPaysReservesOnEachDaysGreaterPeak() {
        Scenario month = peaking("2021-02", "self_supplied=supplemental-reserve")
                .point("G", "P", "kind=generator")
                .everyHour("G", KWH, 10_000)
                .hour("G", ESTIMATE_KWH, "2021-02-03T09:00", 30_000);
        // (27 × 10,000 + 30,000) × $0.00066
        assertThat(month.amount("generation-spinning-reserve")).isEqualTo("198.00");
        assertThat(month.hoursOf("generation-spinning-reserve").amounts().sum()).isEqualByComparingTo("198");
        assertThat(month.amount("generation-supplemental-reserve")).isEqualTo("none");
        assertThat(month.amount("supplemental-reserve")).isEqualTo("none");
    }

    @Test
    void aDayOnWhichTheGeneratorIsOffPaysNothing() {
        Scenario month = peaking("2021-02", "")
                .point("G", "P", "kind=generator")
                .hours("G", KWH, hour -> hour < 24 ? 40_000 : -50)
                .hour("G", KWH, "2021-02-01T09:00", 50_000);
        assertThat(month.amount("generation-spinning-reserve")).isEqualTo("33.00"); // one day's 50,000 × $0.00066
    }

    @Test
    void anUnconfirmedOverrunIsOnlyANotice() {
        Scenario month = contractOnly("2021-03", "").hour("P", PEAKING_KWH, "2021-03-02T12:00", 1200);
        assertThat(month.amount("capacity-overrun")).isEqualTo("none");
        assertThat(month.notices())
                .anyMatch(notice ->
                        notice.startsWith("unconfirmed-overrun") && notice.contains("2021-03-02T13:00-06:00"));
    }

    @ParameterizedTest
    @CsvSource({
        "2021-02, 90.00",
        "2021-03, 45.00",
        "2021-05, 45.00",
        "2021-06, 90.00",
        "2021-09, 90.00",
        "2021-10, 45.00",
        "2021-12, 45.00"
    })
    void aConfirmedOverrunPaysTheSeasonalRate(String month, String penalty) {
        Scenario scenario = contractOnly(month, "")
                .hour("P", PEAKING_KWH, month + "-02T12:00", 1200)
                .hour("P", SUPPLEMENTAL_KWH, month + "-02T12:00", 100)
                .event("overrun-confirmed", "P", month + "-02", month + "-03", "");
        assertThat(scenario.amount("capacity-overrun")).isEqualTo(penalty);
    }

    @Test
    void anEventsOwnKwCountsForEachOfItsHoursOnce() {
        Scenario month = peaking("2021-03", "")
                .event("overrun-confirmed", "P", "2021-03-02T10:00", "2021-03-02T13:00", "kw=200")
                .event("overrun-confirmed", "P", "2021-03-02T12:00", "2021-03-02T13:00", "kw=200");
        assertThat(month.amount("capacity-overrun")).isEqualTo("90.00"); // 3 × 200 × $0.15
    }

    @Test
    void anOverrunWithNoKwNeedsTheHours() {
        Scenario month = peaking("2021-03", "").event("overrun-confirmed", "P", "2021-03-02", "2021-03-03", "");
        assertThat(month.holds()).singleElement().asString().contains("has only a total");
    }

    @Test
    void secondaryUseAboveContractDemandIsNoticedButExactlyAtItIsNot() {
        Scenario month = contractOnly("2021-03", "")
                .hour("P", PEAKING_KWH, "2021-03-02T12:00", 900)
                .hour("P", NON_FEDERAL_KWH, "2021-03-02T12:00", 100);
        assertThat(month.notices()).isEmpty();
        assertThat(month.hour("P", NON_FEDERAL_KWH, "2021-03-02T12:00", 101).notices())
                .singleElement()
                .asString()
                .startsWith("above-contract-demand");
    }

    @ParameterizedTest
    @CsvSource({
        "100000, 300000, none", // exactly at both limits
        "90000, 300000, 1034.00", // 10,000 over the month's
        "90000, 280000, 2068.00", // 20,000 over the year's, the greater
        "90000, 150000, 10340.00" // the year's overrun counts no more than this month's 100,000
    })
    void energyOverrun(int monthly, int annual, String penalty) {
        Scenario month = peaking(
                        "2021-03",
                        "from=2020-01, contract_year_starts=1, monthly_limit_kwh=" + monthly + ", annual_limit_kwh="
                                + annual)
                .monthsBefore(5, "P", Measure.totalOf(PEAKING_KWH), 100_000);
        assertThat(month.amount("energy-overrun")).isEqualTo(penalty);
    }

    @Test
    void theYearToDateIsALookBack() {
        String terms = "contract_year_starts=1, annual_limit_kwh=500000";
        assertThat(peaking("2021-03", terms).holds()).isEmpty();
        assertThat(peaking("2021-03", terms + ", from=2021-02").holds())
                .singleElement()
                .asString()
                .contains("lacks 2021-02");
    }

    @Test
    void excessEnergy() {
        Scenario month = new Scenario(Provider.SWPA, Area.SWPA, "2021-03").contract("X", "swpa-excess", "");
        assertThat(month.amount("excess-energy")).isEqualTo("none");
        assertThat(month.hour("X", EXCESS_KWH, "2021-03-02T12:00", 5000).amount("excess-energy"))
                .isEqualTo("47.00");
    }

    @Test
    void agreedAmountsAreBilledInTheMonthTheyStartEvenAfterTheContractEnds() {
        Scenario month = peaking("2021-03", "to=2021-03, losses=metered")
                .event("adjustment", "P", "2021-03-31T23:00", "2021-04-02", "amount=-250, note=Agreed credit")
                .event("pass-through", "P", "2021-09-01", "2021-09-01", "amount=80");
        assertThat(month.amount("adjustment")).isEqualTo("-250.00");
        assertThat(month.in("2021-04").bill().charges()).isEmpty();
        assertThat(month.in("2021-09").amount("pass-through")).isEqualTo("80.00");
    }

    @Test
    void theScheduleIsNamedByItsDate() {
        assertThat(peaking("2019-06", "").lines("peaking-capacity").get(0).schedule())
                .isEqualTo("P-13");
        assertThat(peaking("2019-07", "").lines("peaking-capacity").get(0).schedule())
                .isEqualTo("P-13A");
    }

    @Test
    void aMonthAfterTheTermIsHeldUntilRowsNameASuccessor() {
        Scenario month = peaking("2023-10", "");
        assertThat(month.holds())
                .singleElement()
                .asString()
                .contains("P-13A ended in 2023-09", "swpa.peaking.schedule,2023-10,P-13B");

        month.rate("swpa.peaking.schedule", "P-13B").rate("swpa.peaking.capacity", "4.62");
        assertThat(month.lines("peaking-capacity"))
                .extracting(Charge::schedule, line -> line.amount().toString())
                .containsExactly(tuple("P-13B", "4620.00"));
        assertThat(month.amount("peaking-energy")).isEqualTo("940.00");
    }

    @Test
    void aContractsOwnRateBeatsALaterGeneralOne() {
        Scenario month = peaking("2021-03", "")
                .rate("swpa.peaking.capacity", "4", "item=P, from=2015-01")
                .rate("swpa.peaking.capacity", "5");
        assertThat(month.amount("peaking-capacity")).isEqualTo("4000.00");
    }

    @Test
    void aRenewalWithinTheMonthSharesItsLimitsAndAnotherContractDoesNot() {
        String terms = "contract_demand_kw=1000, load_in_area=no, monthly_limit_kwh=150000";
        Scenario month = peaking("2021-04", "monthly_limit_kwh=150000, to=2021-04-15")
                .point("D", "P", "")
                .contract("Q", "swpa-peaking", terms + ", from=2021-04-16")
                .point("D", "Q", "")
                .monthly("Q", Measure.totalOf(PEAKING_KWH), 60_000)
                .contract("X", "swpa-peaking", terms)
                .point("E", "X", "")
                .monthly("X", Measure.totalOf(PEAKING_KWH), 140_000);
        assertThat(month.amount("energy-overrun")).isEqualTo("1034.00"); // 10,000 kWh
    }

    @Test
    void theYearToDateCountsBothContractsOfTheMonthOfARenewal() {
        String terms = "contract_year_starts=1, annual_limit_kwh=250000";
        Scenario books = peaking("2021-01", terms + ", to=2021-01-15")
                .contract("Q", "swpa-peaking", "contract_demand_kw=1000, load_in_area=no, from=2021-01-16, " + terms)
                .monthly("Q", Measure.totalOf(PEAKING_KWH), 60_000);
        assertThat(books.in("2021-02")
                        .monthly("Q", Measure.totalOf(PEAKING_KWH), 100_000)
                        .amount("energy-overrun"))
                .isEqualTo("1034.00");
    }

    @ParameterizedTest
    @CsvSource({"11:00, true", "11:30, false"})
    void shortReductionsCountOnlyIfTheyTouch(String second, boolean credited) {
        Scenario month = peaking("2021-03", "")
                .event("service-reduction", "P", "2021-03-02T10:00", "2021-03-02T11:00", "kw=500")
                .event("service-reduction", "P", "2021-03-02T" + second, "2021-03-02T12:00", "kw=500");
        assertThat(month.lines("service-reduction")).hasSize(credited ? 1 : 0);
    }

    @Test
    void aGeneratorPaysReservesOnceOnTheFirstContractThatBuysThem() {
        String terms = "contract_demand_kw=1000, load_in_area=no";
        Scenario month = peaking("2021-04", "self_supplied=spinning-reserve")
                .point("G", "P", "kind=generator")
                .everyHour("G", KWH, 1000);
        for (String id : List.of("Q", "R")) {
            month.contract(id, "swpa-peaking", terms)
                    .monthly(id, Measure.totalOf(PEAKING_KWH), 0)
                    .point("G", id, "kind=generator")
                    .point("L", id, "")
                    .everyHour("L", KWH, 1000);
        }
        assertThat(month.items("generation-spinning-reserve")).containsExactly("Q G 19.80");
    }
}
