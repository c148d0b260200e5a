package org.tailrace.tariff.swpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.tailrace.model.Channel.FEDERAL_KWH;
import static org.tailrace.model.Channel.KVARH;
import static org.tailrace.model.Channel.KWH;
import static org.tailrace.model.Channel.PEAKING_KWH;
import static org.tailrace.model.Channel.SECONDARY_KWH;

import java.math.BigDecimal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailrace.model.Area;
import org.tailrace.model.Charge;
import org.tailrace.model.Measure;
import org.tailrace.model.Provider;
import org.tailrace.tariff.Scenario;

class TransmissionTest {
    private static final String TERMS = "load_in_area=no, generation_in_area=no, losses=metered, ";

    private static Scenario network(String terms) {
        return new Scenario(Provider.SWPA, Area.SWPA, "2021-03")
                .contract("N", "swpa-network", TERMS + terms)
                .point("D", "N", "");
    }

    private static Scenario pointToPoint(String terms) {
        return new Scenario(Provider.SWPA, Area.SWPA, "2021-03").contract("T", "swpa-point-to-point", TERMS + terms);
    }

    private static Scenario withPeaking(Scenario month) {
        return month.contract("P", "swpa-peaking", "contract_demand_kw=5000, load_in_area=no, losses=metered")
                .monthly("P", Measure.totalOf(PEAKING_KWH), 0);
    }

    @ParameterizedTest
    @CsvSource({"10000, 14800.00", "10000.1, 16280.00", "-500, none"})
    void networkDemandIsRoundedUpToWholeMegawatts(BigDecimal kw, String amount) {
        assertThat(network("").everyHour("D", KWH, kw).amount("network-transmission"))
                .isEqualTo(amount);
    }

    @Test
    void theRatchetReachesElevenMonthsBackAndNoFurther() {
        Scenario month = network("from=2019-01")
                .everyHour("D", KWH, 10_000)
                .monthsBefore(11, "D", Measure.PEAK_KW, 9000)
                .in("2020-03")
                .monthly("D", Measure.PEAK_KW, 50_000)
                .in("2020-04")
                .monthly("D", Measure.PEAK_KW, 20_000)
                .in("2021-03");
        assertThat(month.amount("network-transmission")).isEqualTo("29600.00");
        assertThat(month.lines("network-transmission").get(0).working().reason())
                .contains("20,000 kW, in 2020-04");
        assertThat(month.rate("swpa.ratchet.months", "3", "item=N").amount("network-transmission"))
                .isEqualTo("14800.00");
    }

    @Test
    void aLookBackNamesEveryMonthThatItLacksSinceTheContractBegan() {
        assertThat(network("from=2021-01").everyHour("D", KWH, 10_000).holds())
                .singleElement()
                .asString()
                .contains("The ratchet of D lacks 2021-01, 2021-02.");
    }

    @Test
    void oneMissingHourHoldsTheBillUnlessTheMonthHasAFigure() {
        Scenario month = network("").everyHour("D", KWH, 10_000).without("D", KWH, "2021-03-04T17:00");
        assertThat(month.holds())
                .singleElement()
                .asString()
                .contains("kwh of D lacks 1 hour (ending 2021-03-04T18:00-06:00)");
        assertThat(month.monthly("D", Measure.PEAK_KW, 12_000).amount("network-transmission"))
                .isEqualTo("17760.00");
    }

    @Test
    void federalEnergyComesOffEachHour() {
        Scenario month = withPeaking(network(""))
                .point("D", "P", "")
                .everyHour("D", KWH, 10_000)
                .hour("D", KWH, "2021-03-04T17:00", 14_000);
        assertThat(month.holds()).singleElement().asString().contains("has no federal_kwh");
        assertThat(month.hour("D", FEDERAL_KWH, "2021-03-04T17:00", 5000).amount("network-transmission"))
                .isEqualTo("14800.00");
    }

    @Test
    void aGrossPeakDoesNotStandInForAPeakingCustomer() {
        Scenario month = withPeaking(network("")).monthly("D", Measure.PEAK_KW, 10_000);
        assertThat(month.holds()).isNotEmpty();
        assertThat(month.monthly("D", Measure.NET_PEAK_KW, 5000).amount("network-transmission"))
                .isEqualTo("7400.00");
    }

    @Test
    void metersAreSummedHourByHourAndAPastMonthUsesTheMetersItHad() {
        Scenario month = network("from=2021-02")
                .point("D", "N", "meters=OLD")
                .point("D", "N", "from=2021-03, meters=M-1 + M-2 - M-3")
                .in("2021-02")
                .everyHour("OLD", KWH, 3000)
                .in("2021-03")
                .everyHour("M-1", KWH, 2000)
                .everyHour("M-2", KWH, 2000)
                .everyHour("M-3", KWH, 1000)
                .hour("M-1", KWH, "2021-03-04T17:00", 4000)
                .hour("M-2", KWH, "2021-03-05T17:00", 4000);
        assertThat(month.amount("network-transmission")).isEqualTo("7400.00"); // 4,000 + 2,000 − 1,000
    }

    @ParameterizedTest
    @CsvSource({
        "firm month, 2021-01-01, 2021-06-01, firm-transmission, 1480.00",
        "firm week, 2021-02-22, 2021-04-05, firm-transmission, 1850.00", // five start in March
        "firm week, 2021-02-25, 2021-03-04, firm-transmission, none", // it started in February
        "firm day, 2021-03-13, 2021-03-16, firm-transmission, 201.90", // the 23-hour day is a day
        "non-firm month, 2021-03-01, 2021-04-01, non-firm-transmission, 1184.00",
        "non-firm week, 2021-03-01, 2021-03-08, non-firm-transmission, 296.00",
        "non-firm day, 2021-03-01, 2021-03-02, non-firm-transmission, 53.82", // $0.05381818
        "non-firm hour, 2021-03-14, 2021-03-15, non-firm-transmission, 77.36" // 23 × $0.00336364
    })
    void reservationsOfOneMegawatt(String kind, String start, String end, String charge, String amount) {
        assertThat(pointToPoint("")
                        .reservation("R", "T", kind, start, end, "kw=1000")
                        .amount(charge))
                .isEqualTo(amount);
    }

    @Test
    void aDerivedRateIsRoundedToEightDecimalsBeforeUse() {
        Scenario month =
                pointToPoint("").reservation("R", "T", "non-firm hour", "2021-03-01", "2021-03-11", "kw=100000");
        assertThat(month.amount("non-firm-transmission")).isEqualTo("80727.36"); // unrounded it would be 80,727.27
    }

    @Test
    void aCancelledReservationIsNotBilled() {
        assertThat(pointToPoint("")
                        .reservation("R", "T", "firm day", "2021-03-01", "2021-03-02", "kw=1000, cancelled=yes")
                        .bill()
                        .charges())
                .isEmpty();
    }

    @Test
    void ancillaryLinesMergeFirmAndNonFirmByIncrement() {
        Scenario month = pointToPoint("generation_in_area=yes, self_supplied=supplemental-reserve")
                .reservation("R1", "T", "firm week", "2021-03-01", "2021-03-08", "kw=1000")
                .reservation("R2", "T", "non-firm week", "2021-03-01", "2021-03-08", "kw=2000")
                .reservation("R3", "T", "non-firm hour", "2021-03-01T00:00", "2021-03-01T10:00", "kw=10000")
                .reservation("R4", "T", "non-firm hour", "2021-03-02T00:00", "2021-03-02T10:00", "kw=10000")
                .monthly("R4", Measure.DELIVERED_KWH, 50_000);
        assertThat(month.lines("scheduling"))
                .extracting(Charge::item, line -> line.amount().toString())
                .containsExactly(tuple("week", "69.00"), tuple("hour", "39.00"));
        assertThat(month.amount("reactive")).isEqualTo("46.50");
        assertThat(month.amount("spinning-reserve")).isEqualTo("16.95");
        assertThat(month.amount("supplemental-reserve")).isEqualTo("none");
        assertThat(month.amount("regulation")).isEqualTo("none");
    }

    @Test
    void firmDemandIsTheRatchetAboveTheMonthlyReservations() {
        Scenario month = pointToPoint("")
                .point("D", "T", "")
                .reservation("R1", "T", "firm month", "2021-03-01", "2021-04-01", "kw=10000, point=D")
                .everyHour("D", KWH, 9000)
                .hour("D", KWH, "2021-03-04T17:00", 14_200);
        assertThat(month.amount("firm-demand")).isEqualTo("7400.00"); // 15 MW − 10 MW
        assertThat(month.amount("scheduling")).isEqualTo("1350.00"); // on 15 MW

        month.reservation("R2", "T", "non-firm day", "2021-03-04", "2021-03-05", "kw=3000, point=D");
        assertThat(month.amount("firm-demand")).isEqualTo("2960.00"); // 11.2 MW, so 12

        assertThat(month.contract("T", "swpa-point-to-point", TERMS + "demand_ratchet=no")
                        .amount("firm-demand"))
                .isEqualTo("none");
    }

    @Test
    void secondaryServicePaysTheHourlyRateOfWhatTheContractDoesNotTake() {
        Scenario month = network("secondary_ancillaries=spinning-reserve")
                .everyHour("D", KWH, 10_000)
                .hour("N", SECONDARY_KWH, "2021-03-04T17:00", 10_500);
        assertThat(month.lines("spinning-reserve"))
                .extracting(Charge::item, line -> line.amount().toString())
                .containsExactly(tuple("secondary", "0.42"));
        assertThat(month.notices()).singleElement().asString().startsWith("secondary-above-demand");
    }

    @Test
    void anInterconnectionIsNotRoundedAndHasNoAncillaries() {
        Scenario month = new Scenario(Provider.SWPA, Area.SWPA, "2021-03")
                .contract("I", "swpa-interconnection", "losses=metered")
                .point("D", "I", "")
                .everyHour("D", KWH, 10_250)
                .everyHour("D", KVARH, 0);
        assertThat(month.bill().charges())
                .extracting(line -> line.type().name(), line -> line.amount().toString())
                .containsExactly(tuple("interconnection", "15170.00"));
    }

    @Test
    void aSharedPointPaysTransformationOnceOnAllDeliveriesUnderThePeakingContract() {
        Scenario month = withPeaking(network(""))
                .point("D", "N", "transformation=yes")
                .point("D", "P", "transformation=yes")
                .everyHour("D", KWH, 10_250)
                .everyHour("D", FEDERAL_KWH, 5000);
        assertThat(month.lines("transformation"))
                .extracting(
                        Charge::contract,
                        line -> line.type().section(),
                        line -> line.amount().toString())
                .containsExactly(tuple("P", "2.3", "4715.00"));
        assertThat(month.point("D", "P", "").lines("transformation"))
                .extracting(Charge::contract, line -> line.type().section())
                .containsExactly(tuple("N", "2.5"));
    }

    @Test
    void aSpikeHoldsItsMonthAndTheNextUntilItIsAccepted() {
        Scenario month = network("").everyHour("D", KWH, 1000).hour("D", KWH, "2021-03-04T17:00", 10_000);
        assertThat(month.holds()).isEmpty();

        month.hour("D", KWH, "2021-03-04T17:00", 10_001);
        assertThat(month.holds())
                .singleElement()
                .asString()
                .startsWith("suspect-reading")
                .contains("2021-03-04T18:00-06:00", "test.csv row 91");
        assertThat(month.in("2021-04").everyHour("D", KWH, 1000).holds())
                .singleElement()
                .asString()
                .startsWith("suspect-reading: The ratchet");

        month.event("accept-reading", "D", "2021-03-04T17:00", "2021-03-04T18:00", "");
        assertThat(month.amount("network-transmission")).isEqualTo("16280.00");
    }

    @Test
    void aHighHourIsNoSpikeIfThePointHasBeenThereBefore() {
        Scenario month = network("")
                .monthsBefore(1, "D", Measure.PEAK_KW, 9000)
                .everyHour("D", KWH, 1000)
                .hour("D", KWH, "2021-03-04T17:00", 20_000);
        assertThat(month.holds()).isEmpty();
    }
}
