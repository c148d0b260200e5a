package org.tailrace.tariff.swpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tailrace.model.Channel.FEDERAL_KWH;
import static org.tailrace.model.Channel.KWH;
import static org.tailrace.model.Channel.PEAKING_KWH;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailrace.model.Area;
import org.tailrace.model.Measure;
import org.tailrace.model.Provider;
import org.tailrace.tariff.Scenario;

/** P peaks at 22,400 kW, which rounds up to 3,000 kW above its reservation. */
class FirmDemandTest {
    private static final String TERMS = "load_in_area=no, generation_in_area=no, losses=metered";
    private final Scenario april = new Scenario(Provider.SWPA, Area.SWPA, "2021-04")
            .contract("T", "swpa-point-to-point", TERMS)
            .point("P", "T", "")
            .everyHour("P", KWH, 22_400);

    private Scenario reserved(String id, String contract, String kind, String cells) {
        return april.reservation(id, contract, kind, "2021-04-01", "2021-05-01", cells);
    }

    @ParameterizedTest
    @CsvSource({
        "non-firm month, P, 1480.00",
        "firm day, P, 1480.00",
        "firm month, P, 2072.00",
        "non-firm month, Q, 4440.00",
        "firm month, Q, 4440.00"
    })
    void otherReservationsAtThePointComeOffEachHourAndFirmMonthlyOnesOffTheRatchet(
            String kind, String point, String amount) {
        reserved("R", "T", "firm month", "kw=20000, point=P");
        assertThat(reserved("S", "T", kind, "kw=1600, point=" + point).amount("firm-demand"))
                .isEqualTo(amount);
    }

    @Test
    void anotherProvidersReservationCoversNothing() {
        reserved("R", "T", "firm month", "kw=20000, point=P").contract("U", "ugp-point-to-point", "");
        assertThat(reserved("S", "U", "firm month", "kw=2000, point=P").amount("firm-demand"))
                .isEqualTo("4440.00");
    }

    @Test
    void aFirmReservationWithNoPointHoldsUnlessAnotherNamesItOrNoRatchetApplies() {
        assertThat(reserved("R", "T", "firm month", "kw=20000").holds())
                .singleElement()
                .asString()
                .startsWith("reservation-names-no-point");
        assertThat(april.contract("T", "swpa-point-to-point", TERMS + ", demand_ratchet=no")
                        .holds())
                .isEmpty();
        april.contract("T", "swpa-point-to-point", TERMS);
        assertThat(reserved("S", "T", "firm month", "kw=22000, point=P").amount("firm-demand"))
                .isEqualTo("1480.00");
    }

    @Test
    void onlyTheContractsOfTheFirmReservationsSayWhetherItIsBilled() {
        april.contract("T", "swpa-point-to-point", TERMS + ", demand_ratchet=no")
                .contract("U", "swpa-point-to-point", TERMS)
                .point("P", "U", "");
        assertThat(reserved("R", "U", "firm month", "kw=20000, point=P").items("firm-demand"))
                .containsExactly("T P 4440.00");
    }

    @Test
    void aPeakingContractAtThePointTakesNothingAwayButItsFederalEnergy() {
        reserved("R", "T", "firm month", "kw=20000, point=P")
                .contract("K", "swpa-peaking", "contract_demand_kw=1000, load_in_area=no, losses=metered")
                .point("P", "K", "")
                .monthly("K", Measure.totalOf(PEAKING_KWH), 0)
                .everyHour("P", FEDERAL_KWH, 1000);
        assertThat(april.amount("firm-demand")).isEqualTo("2960.00");
    }
}
