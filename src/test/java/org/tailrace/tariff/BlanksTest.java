package org.tailrace.tariff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tailrace.model.Channel.FEDERAL_KWH;
import static org.tailrace.model.Channel.KVARH;
import static org.tailrace.model.Channel.KWH;
import static org.tailrace.model.Channel.SCHEDULED_KWH;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailrace.model.Area;
import org.tailrace.model.Measure;
import org.tailrace.model.Provider;
import org.tailrace.model.Rated;

/** What is left blank must hold a bill, and never make it smaller. */
class BlanksTest {
    private static final String TERMS = "load_in_area=no, generation_in_area=no, losses=metered";
    private final Scenario april = new Scenario(Provider.SWPA, Area.SWPA, "2021-04");

    @ParameterizedTest
    @CsvSource({"swpa-network, true", "swpa-interconnection, false"})
    void aGeneratorIsNoPointToBillNetworkServiceOn(String service, boolean held) {
        april.contract("N", service, TERMS);
        assertThat(april.holds()).singleElement().asString().startsWith("no-point");
        april.point("G", "N", "kind=generator").everyHour("G", KWH, 1000).everyHour("G", KVARH, 0);
        assertThat(april.holds()).hasSize(held ? 1 : 0);
        assertThat(april.bill().charges().isEmpty()).isEqualTo(held);
    }

    @Test
    void generatorImbalanceNeedsAGeneratorAndPassesOverLoads() {
        Scenario month = new Scenario(Provider.WACM, Area.WACM, "2021-05")
                .contract("C", "wacm-generator", "")
                .point("L", "C", "");
        assertThat(month.holds()).singleElement().asString().startsWith("no-point");
    }

    @Test
    void aLoadRatioShareNeedsAPointOrAFigure() {
        Scenario month = new Scenario(Provider.UGP, Area.UGP, "2013-01")
                .rate("ugp.transmission.revenue_requirement", "12000000")
                .monthly("ugp", Measure.PEAK_KW, 1_000_000)
                .contract("N", "ugp-network", "self_supplied=reactive");
        assertThat(month.holds()).singleElement().asString().startsWith("missing-month");
    }

    @Test
    void aReservationThatOutlastsItsContractHoldsOnlyTheMonthsThatItRunsIn() {
        april.contract("T", "swpa-point-to-point", TERMS + ", to=2021-04")
                .reservation("R", "T", "firm month", "2021-04-01", "2021-06-01", "kw=1000");
        assertThat(april.amount("firm-transmission")).isEqualTo("1480.00");
        assertThat(april.in("2021-05").holds()).singleElement().asString().startsWith("reservation-without-contract");
        assertThat(april.in("2021-06").bill()).isEqualTo(Rated.NOTHING);
    }

    @Test
    void aDemandStepOfZeroHolds() {
        april.contract("N", "swpa-network", TERMS)
                .point("P", "N", "")
                .everyHour("P", KWH, 1000)
                .rate("swpa.transmission.demand_step_kw", "0");
        assertThat(april.holds()).singleElement().asString().startsWith("zero-divisor");
    }

    @Test
    void federalEnergyThatTheScheduleSeemsToLackIsJudgedByItsOwnHours() {
        april.contract("T", "swpa-point-to-point", TERMS)
                .point("P", "T", "imbalance=yes")
                .everyHour("P", KWH, 50_000)
                .everyHour("P", SCHEDULED_KWH, 50_100)
                .hour("P", SCHEDULED_KWH, "2021-04-06T09:00", 40_000)
                .hour("P", FEDERAL_KWH, "2021-04-06T09:00", 10_000);
        assertThat(april.holds()).singleElement().asString().startsWith("federal-in-schedule");

        april.contract("U", "swpa-point-to-point", TERMS)
                .point("P", "U", "federal_in_schedule=no")
                .point("Q", "U", "federal_in_schedule=yes");
        assertThat(april.amount("imbalance-overrun"))
                .as("any row of the point may say")
                .isEqualTo("none");
        april.point("P", "T", "imbalance=yes, federal_in_schedule=yes");
        assertThat(april.holds()).singleElement().asString().startsWith("terms-differ");
    }
}
