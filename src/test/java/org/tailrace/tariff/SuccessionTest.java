package org.tailrace.tariff;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.tailrace.model.Area;
import org.tailrace.model.Channel;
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
                .singleElement()
                .asString()
                .startsWith("schedule-replaced")
                .contains("EE-23");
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
