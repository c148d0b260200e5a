package org.tailrace.tariff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tailrace.model.Channel.KVARH;
import static org.tailrace.model.Channel.KWH;
import static org.tailrace.model.Channel.NON_FEDERAL_KWH;
import static org.tailrace.model.Channel.PEAKING_KWH;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailrace.model.Area;
import org.tailrace.model.LossDue;
import org.tailrace.model.Measure;
import org.tailrace.model.Provider;
import org.tailrace.model.Rated;

class SharedPointsTest {
    private static final String TERMS = "load_in_area=no, generation_in_area=no, losses=metered";

    private final Scenario april = new Scenario(Provider.SWPA, Area.SWPA, "2021-04").everyHour("P", KWH, 22_400);

    private Scenario network(String customer, String point) {
        return april.of(customer)
                .contract(customer + "-N", "swpa-network", TERMS)
                .point("P", customer + "-N", point);
    }

    private Scenario firm(String contract, String terms, int kw) {
        return april.contract(contract, "swpa-point-to-point", TERMS + terms)
                .point("P", contract, "")
                .reservation(
                        "R" + contract, contract, "firm month", "2021-04-01", "2021-05-01", "kw=" + kw + ", point=P");
    }

    @ParameterizedTest
    @CsvSource({"'', ''", "share_pct=60, ''", "share_pct=60, share_pct=41"})
    void twoCustomersAreBothHeldUntilTheirSharesAddUp(String east, String west) {
        network("EAST", east);
        network("WEST", west);
        assertThat(april.of("EAST").holds())
                .singleElement()
                .asString()
                .startsWith("shared-point")
                .contains("EAST-N", "WEST-N");
        assertThat(april.of("WEST").holds()).singleElement().asString().startsWith("shared-point");
    }

    @Test
    void aShareScalesHistoryTooAndOneBelowTheWholeIsNoticed() {
        network("EAST", "share_pct=50").monthsBefore(1, "P", Measure.PEAK_KW, 30_000);
        network("WEST", "share_pct=25");
        assertThat(april.amount("network-transmission")).isEqualTo("11840.00"); // 7,500 kW, rounded up
        assertThat(april.of("EAST").amount("network-transmission")).isEqualTo("22200.00");
        assertThat(april.notices()).singleElement().asString().startsWith("shares-below-100: Only 75% of P");
    }

    @Test
    void oneCustomersSharesAreRoundedTogetherAndPooledForChargesBilledOnce() {
        network("A", "share_pct=50, transformation=yes")
                .contract("A-O", "swpa-network", TERMS)
                .point("P", "A-O", "share_pct=50, transformation=yes");
        assertThat(april.items("network-transmission")).containsExactly("A-N P 17020.00", "A-O P 17020.00");
        assertThat(april.items("transformation")).containsExactly("A-N P 10304.00");
    }

    @Test
    void aMeterThatOnePointDeductsCountsOnce() {
        april.everyHour("MAIN", KWH, 30_000).everyHour("SUB", KWH, 10_000);
        network("A", "meters=MAIN - SUB")
                .of("B")
                .contract("B-N", "swpa-network", TERMS)
                .point("Q", "B-N", "meters=SUB");
        assertThat(april.amount("network-transmission")).isEqualTo("14800.00");
        assertThat(april.of("A").amount("network-transmission")).isEqualTo("29600.00");
    }

    @Test
    void differentChargesNeedNoShareButTheSameOneDoes() {
        april.of("B")
                .contract("K", "swpa-peaking", "contract_demand_kw=1000, load_in_area=no, losses=metered")
                .point("P", "K", "transformation=yes")
                .monthly("K", Measure.totalOf(PEAKING_KWH), 0);
        assertThat(network("A", "").amount("network-transmission")).isEqualTo("34040.00");
        assertThat(network("A", "transformation=yes").holds())
                .singleElement()
                .asString()
                .contains("transformation more than once");
    }

    @Test
    void aPointThatPassesWithinTheMonthIsNeverOnBoth() {
        network("A", "to=2021-04-10");
        assertThat(network("B", "from=2021-04-11").items("network-transmission"))
                .containsExactly("B-N P, 2021-04-11 to 2021-04-30 22693.33");
        assertThat(april.of("A").amount("network-transmission")).isEqualTo("11346.67");
        assertThat(network("B", "from=2021-04-10").holds())
                .singleElement()
                .asString()
                .startsWith("shared-point");
    }

    @Test
    void anothersFirmDemandIsTheSameChargeAsNetworkService() {
        network("A", "");
        april.of("B").contract("T", "swpa-point-to-point", TERMS).point("P", "T", "");
        assertThat(april.of("A").holds()).isEmpty();
        april.of("B");
        assertThat(firm("T", "", 1000).of("A").holds())
                .singleElement()
                .asString()
                .startsWith("shared-point");
    }

    @Test
    void pooledReservationsMustAgreeOnTheRatchet() {
        firm("T1", "", 13_000);
        assertThat(firm("T2", "", 7_000).items("firm-demand")).containsExactly("T1 P 4440.00");
        assertThat(firm("T2", ", demand_ratchet=no", 7_000).holds())
                .singleElement()
                .asString()
                .startsWith("terms-differ");
        assertThat(firm("T1", ", demand_ratchet=no", 13_000).amount("firm-demand"))
                .isEqualTo("none");
    }

    @Test
    void aRateOnAnotherContractAtThePointAppliesUnlessTwoDiffer() {
        network("A", "transformation=yes");
        firm("T", "", 1000).rate("swpa.transformation.capacity", "0.25", "item=T");
        assertThat(april.items("transformation")).containsExactly("A-N P 5600.00");
        assertThat(april.unused()).isEmpty();
        assertThat(april.rate("swpa.transformation.capacity", "0.3", "item=A-N").holds())
                .singleElement()
                .asString()
                .startsWith("rates-differ");
    }

    @Test
    void lossesFallOnceOnEnergyThatTwoContractsCarry() {
        String scheduled = ", losses=scheduled";
        april.contract("N", "swpa-network", TERMS + scheduled).point("P", "N", "");
        april.contract("I", "swpa-interconnection", "").point("P", "I", "").everyHour("P", KVARH, 0);
        firm("T", scheduled, 1000).monthly("T", Measure.totalOf(NON_FEDERAL_KWH), 500_000);
        assertThat(april.bill().losses().get(0).mwh()).isEqualTo(645); // 22,400 kW × 720 hours × 4%

        april.reservation("OUT", "T", "non-firm day", "2021-04-01", "2021-04-02", "kw=1000");
        assertThat(april.bill().losses().get(0).mwh()).isEqualTo(665);
    }

    @Test
    void aSharedPointFixesNoLossSchedule() {
        network("B", "");
        Rated rated = april.of("A")
                .contract("N", "swpa-network", TERMS + ", losses=scheduled")
                .point("P", "N", "")
                .bill();
        assertThat(rated.losses()).noneMatch(LossDue::scheduled);
    }

    @ParameterizedTest
    @CsvSource({
        "UGP, UGP, ugp-network, ugp-network, '', transmission",
        "UGP, UGP, ugp-network, ugp-point-to-point, '', transmission",
        "UGP, UGP, ugp-ancillary, ugp-ancillary, imbalance=yes, imbalance",
        "UGP_SPP, WAUW, wauw-ancillary, wauw-ancillary, imbalance=yes, imbalance",
        "WACM, WACM, wacm-regulation, wacm-regulation, '', regulation",
        "WACM, WACM, wacm-regulation, wacm-regulation, 'kind=generator, resource=wind', regulation on its nameplate",
        "WACM, WACM, wacm-generator, wacm-generator, kind=generator, imbalance",
        "SWPA, SWPA, swpa-peaking, swpa-peaking, kind=generator, reserves on generation"
    })
    void everyScheduleKnowsWhatWouldFallTwice(
            Provider provider, Area area, String first, String second, String cells, String charge) {
        String terms = provider == Provider.SWPA ? "contract_demand_kw=1000" : "";
        Scenario month = new Scenario(provider, area, "2021-04")
                .of("B")
                .contract("B1", second, terms)
                .point("P", "B1", cells)
                .of("A")
                .contract("A1", first, terms)
                .point("P", "A1", cells);
        assertThat(month.holds())
                .filteredOn(hold -> hold.startsWith("shared-point"))
                .singleElement()
                .asString()
                .contains("bear " + charge + " more than once");
    }
}
