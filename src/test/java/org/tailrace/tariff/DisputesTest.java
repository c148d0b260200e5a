package org.tailrace.tariff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tailrace.model.Channel.FEDERAL_KWH;
import static org.tailrace.model.Channel.KWH;
import static org.tailrace.model.Channel.LOAD_KWH;
import static org.tailrace.model.Channel.PEAKING_KWH;
import static org.tailrace.model.Channel.PRICE;
import static org.tailrace.model.Channel.SCHEDULED_KWH;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.tailrace.model.Area;
import org.tailrace.model.Measure;
import org.tailrace.model.Provider;

/** What a customer's analyst, tariff in hand, would try against a bill. */
class DisputesTest {
    private static final String PEAKING = "contract_demand_kw=10000, load_in_area=no, losses=metered";
    private static final Measure TAKEN = Measure.totalOf(PEAKING_KWH);

    private final Scenario peaking = new Scenario(Provider.SWPA, Area.SWPA, "2021-04")
            .contract("K", "swpa-peaking", PEAKING)
            .monthly("K", TAKEN, 900_000);
    private final Scenario plains = new Scenario(Provider.UGP, Area.UGP, "2013-06")
            .contract("T", "ugp-point-to-point", "self_supplied=reactive")
            .rate("ugp.transmission.month", "3")
            .rate("ugp.transmission.week", "0.7")
            .rate("ugp.transmission.day", "0.1")
            .point("L", "T", "")
            .everyHour("L", KWH, 9_000)
            .reservation("R", "T", "firm month", "2013-06-01", "2013-07-01", "kw=10000, point=L");

    @Test
    void anOutageOverMidnightAtTheMonthsEndCountsInBothMonths() {
        peaking.event("service-reduction", "K", "2021-04-30T23:30", "2021-05-01T01:30", "kw=9000");
        assertThat(peaking.amount("service-reduction")).isEqualTo("-225.00");
        assertThat(peaking.in("2021-05").monthly("K", TAKEN, 900_000).amount("service-reduction"))
                .isEqualTo("-675.00");
    }

    @Test
    void anOutageEnteredTwiceIsPointedOut() {
        peaking.event("service-reduction", "K", "2021-04-09T10:00", "2021-04-09T12:00", "kw=10000");
        assertThat(peaking.notices()).isEmpty();
        peaking.event("service-reduction", "K", "2021-04-09T10:00", "2021-04-09T12:00", "kw=10000");
        assertThat(peaking.notices())
                .singleElement()
                .asString()
                .startsWith("reduction-above-demand")
                .contains("20,000 kW");
    }

    @Test
    void overrunsThatOverlapAreChargedOnceAndSaidSo() {
        peaking.event("overrun-confirmed", "K", "2021-04-09T10:00", "2021-04-09T12:00", "kw=1000")
                .event("overrun-confirmed", "K", "2021-04-09T11:00", "2021-04-09T12:00", "kw=3000");
        assertThat(peaking.amount("capacity-overrun")).isEqualTo("600.00");
        assertThat(peaking.notices()).singleElement().asString().startsWith("overruns-overlap");
    }

    @Test
    void anOverrunWithinOneHourIsNotChargedButReported() {
        peaking.event("overrun-confirmed", "K", "2021-04-09T10:15", "2021-04-09T10:45", "kw=1000");
        assertThat(peaking.amount("capacity-overrun")).isEqualTo("none");
        assertThat(peaking.unused()).containsExactly("event E1");
    }

    @Test
    void aSplitContractsYearToDateIsNotChargedToBothHalves() {
        String limit = PEAKING + ", annual_limit_kwh=500000, contract_year_starts=4";
        peaking.contract("K", "swpa-peaking", limit + ", to=2021-04").in("2021-05");
        List.of("K1", "K2")
                .forEach(id -> peaking.contract(id, "swpa-peaking", limit).monthly(id, TAKEN, 100_000));
        assertThat(peaking.holds()).hasSize(2).allMatch(hold -> hold.contains("K was split"));

        peaking.monthsBefore(1, "K1", TAKEN, 450_000).monthsBefore(1, "K2", TAKEN, 450_000);
        assertThat(peaking.items("energy-overrun")).containsExactly("K1 5170.00", "K2 5170.00");
    }

    @Test
    void exportsThatWereGivenLastYearAreMissed() {
        peaking.contract("K", "swpa-peaking", PEAKING + ", load_in_area=yes")
                .rate("swpa.rpa.storage_mwh", "30000")
                .rate("swpa.rpa.purchased_price", "45")
                .rate("swpa.rpa.total_mw", "900")
                .rate("swpa.rpa.load_mw", "70", "item=A")
                .rate("swpa.rpa.exports_mw", "20", "item=A, from=2020-01");
        assertThat(peaking.notices())
                .singleElement()
                .asString()
                .startsWith("figure-lapsed: swpa.rpa.exports_mw (A) was 20 MW");
    }

    @Test
    void aScheduleThatLeavesOutFederalEnergyIsNotPenalisedUnasked() {
        plains.point("L", "T", "imbalance=yes")
                .everyHour("L", SCHEDULED_KWH, 4_000)
                .everyHour("L", FEDERAL_KWH, 5_000)
                .everyHour("ugp", PRICE, 10);
        assertThat(plains.holds()).singleElement().asString().startsWith("federal-in-schedule");
        assertThat(plains.point("L", "T", "imbalance=yes, federal_in_schedule=no")
                        .amount("energy-imbalance-2"))
                .isEqualTo("none");
        assertThat(plains.point("L", "T", "imbalance=yes, federal_in_schedule=yes")
                        .amount("energy-imbalance-2"))
                .isEqualTo("23760.00");
    }

    @Test
    void aTransmissionCustomersTagsArePointedOut() {
        plains.contract("A", "ugp-ancillary", "")
                .monthly("A", Measure.TAGS, 5)
                .rate("ugp.scheduling.revenue_requirement", "1000")
                .rate("ugp.scheduling.tags", "10");
        assertThat(plains.notices()).singleElement().asString().startsWith("tags-of-transmission-customer");
    }

    @Test
    void aBlankReceiptDoesNotEscalateThePenaltyAtDelivery() {
        plains.hour("L", KWH, "2013-06-12T14:00", 40_000)
                .point("G", "T", "kind=generator")
                .everyHour("G", KWH, 0)
                .hour("G", KWH, "2013-06-12T15:00", 100);
        plains.event("accept-reading", "G", "2013-06-01", "2013-07-01", "");
        assertThat(plains.amount("unreserved-use")).isEqualTo("6000.00");
        assertThat(plains.hour("G", KWH, "2013-06-25T15:00", 100).holds())
                .singleElement()
                .asString()
                .startsWith("reservation-names-no-point");
    }

    @Test
    void aPenaltyForOneDayTakesThatDaysPrice() {
        plains.hour("L", KWH, "2013-06-12T14:00", 11_000).rate("ugp.transmission.day", "0.5", "from=2013-06-21");
        assertThat(plains.items("unreserved-use")).containsExactly("T L 200.00");
        plains.hour("L", KWH, "2013-06-25T14:00", 10_500).rate("ugp.transmission.month", "6", "from=2013-06-21");
        assertThat(plains.amount("unreserved-use")).isEqualTo("8000.00");
    }

    @Test
    void networkServiceAtThePointLeavesNoUnreservedUse() {
        plains.hour("L", KWH, "2013-06-12T14:00", 11_000)
                .contract("N", "ugp-network", "self_supplied=reactive")
                .point("L", "N", "")
                .everyHour("ugp", LOAD_KWH, 1_000_000)
                .rate("ugp.transmission.revenue_requirement", "12000000");
        assertThat(plains.amount("unreserved-use")).isEqualTo("none");
        assertThat(plains.amount("network-transmission")).isEqualTo("9000.00");
    }

    @Test
    void aMissingFormulaSaysThatAPostedRateWouldDo() {
        assertThat(plains.contract("T", "ugp-point-to-point", "").holds())
                .hasSize(2)
                .allMatch(hold -> hold.contains("a posted ugp.reactive.month would do"));
    }

    @Test
    void anOverrunGoesOnUnderARenewalWhoseOwnRateDoesNot() {
        peaking.contract("K", "swpa-peaking", PEAKING + ", to=2021-04-15")
                .contract("K2", "swpa-peaking", PEAKING + ", from=2021-04-16")
                .monthly("K2", TAKEN, 0)
                .rate("swpa.peaking.capacity", "1", "item=K")
                .event("overrun-confirmed", "K", "2021-04-15T22:00", "2021-04-16T02:00", "kw=1000");
        assertThat(peaking.items("capacity-overrun")).containsExactly("K 300.00", "K2 300.00");
        assertThat(peaking.unused()).containsExactly("swpa.peaking.capacity of K for K2");
    }

    @Test
    void theTailOfAMonthlyReservationIsSaidToBeUntested() {
        Scenario tail = new Scenario(Provider.SWPA, Area.SWPA, "2021-03")
                .contract(
                        "T",
                        "swpa-point-to-point",
                        "load_in_area=no, generation_in_area=no, losses=metered, from=2021-02")
                .point("P", "T", "")
                .reservation("R", "T", "firm month", "2021-02-15", "2021-03-15", "kw=3000, point=P");
        assertThat(tail.notices()).singleElement().asString().startsWith("demand-not-tested");
    }
}
