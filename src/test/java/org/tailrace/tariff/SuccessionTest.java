package org.tailrace.tariff;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.tailrace.model.Area;
import org.tailrace.model.Channel;
import org.tailrace.model.Charge;
import org.tailrace.model.Measure;
import org.tailrace.model.Provider;

class SuccessionTest {
    private static Scenario excess(String month) {
        return new Scenario(Provider.SWPA, Area.SWPA, month)
                .contract("E", "swpa-excess", "")
                .monthly("E", Measure.totalOf(Channel.EXCESS_KWH), 100_000);
    }

    @Test
    void aHoldNamesTheKnownSuccessorAndAnExtensionIsNoticed() {
        assertThat(excess("2025-05").notices()).isEmpty();
        Scenario june = excess("2025-06");
        assertThat(june.holds())
                .singleElement()
                .asString()
                .contains("EE-13 ended in 2025-05", "EE-23 (Rate Order SWPA-87");
        assertThat(june.rate("swpa.excess.schedule", "EE-13").notices())
                .satisfiesExactly(
                        first -> assertThat(first)
                                .startsWith("schedule-replaced")
                                .contains("EE-23"),
                        second -> assertThat(second)
                                .startsWith("prices-carried-over")
                                .contains("swpa.excess.energy"));
        assertThat(june.rate("swpa.excess.successor", "EE-13").notices()).isEmpty();
    }

    @Test
    void aSuccessorThatIsItselfReplacedIsNoticed() {
        Scenario july = new Scenario(Provider.SWPA, Area.SWPA, "2025-07")
                .contract("H", "swpa-peaking", "contract_demand_kw=1000, load_in_area=no, losses=metered")
                .monthly("H", Measure.totalOf(Channel.PEAKING_KWH), 1000)
                .rate("swpa.peaking.schedule", "P-13B", "from=2023-07")
                .rate("swpa.peaking.capacity", "4.60", "from=2023-07");

        assertThat(july.notices())
                .anyMatch(notice -> notice.startsWith("prices-carried-over: P-23")
                        && notice.contains("swpa.peaking.capacity $4.60"));
    }

    @Test
    void aSuccessorsLineCitesItsOwnSectionOrNone() {
        Scenario june = excess("2025-06").rate("swpa.excess.schedule", "EE-23");
        Charge line = june.lines("excess-energy").get(0);
        assertThat(line.citation()).isEqualTo("EE-23");
        assertThat(line.working().reason()).contains("Computed by the rule of EE-13");

        june.rate("swpa.excess.energy", "0.0115", "source=EE-23 §1.2");
        assertThat(june.lines("excess-energy").get(0).citation()).isEqualTo("EE-23 §1.2");
    }

    @Test
    void aSuccessorsOldPricesAreListedUntilRowsStateThem() {
        Scenario june = excess("2025-06").rate("swpa.excess.schedule", "EE-23");
        assertThat(june.notices())
                .singleElement()
                .asString()
                .startsWith("prices-carried-over")
                .contains("swpa.excess.energy $0.0094/kWh");
        assertThat(june.rate("swpa.excess.energy", "0.0094").notices()).isEmpty();
    }

    @Test
    void aBuiltInExtensionDoesNotOutrankAnEarlierRowOfTheUsers() {
        Scenario month = excess("2024-01").rate("swpa.excess.schedule", "EE-OWN", "from=2023-07");
        assertThat(month.lines("excess-energy").get(0).schedule()).isEqualTo("EE-OWN");
    }
}
