package org.tailrace.tariff.swpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tailrace.model.Channel.KVARH;
import static org.tailrace.model.Channel.KWH;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailrace.model.Area;
import org.tailrace.model.Provider;
import org.tailrace.tariff.Scenario;

class PowerFactorTest {

    private static Scenario radial(int kwh, int kvarh) {
        return new Scenario(Provider.SWPA, Area.SWPA, "2021-03")
                .contract("T", "swpa-point-to-point", "load_in_area=no, generation_in_area=no, losses=metered")
                .point("D", "T", "radial=yes")
                .everyHour("D", KWH, 4000)
                .everyHour("D", KVARH, 0)
                .hour("D", KWH, "2021-03-02T09:00", kwh)
                .hour("D", KVARH, "2021-03-02T09:00", kvarh);
    }

    @ParameterizedTest
    @CsvSource({
        "4000, 3000, 60.00", // PF 0.8: 4,000 × 0.15 × $0.10
        "4000, -3000, none", // leading
        "-4000, 3000, none",
        "0, 3000, none",
        "9500, 3122, none", // PF 0.95001
        "9500, 3123, 0.01", // PF 0.94999
        "3, 4, 0.11" // 3 × 0.35 × $0.10 is exactly 10.5 cents
    })
    void oneHour(int kwh, int kvarh, String penalty) {
        assertThat(radial(kwh, kvarh).amount("power-factor")).isEqualTo(penalty);
    }

    @Test
    void exactlyTheMinimumIsNotPenalised() {
        // No whole numbers give exactly 95%, so the contract's minimum is one that 4,000 and 3,000 meet exactly.
        assertThat(radial(4000, 3000)
                        .rate("swpa.power_factor.minimum_pct", "80", "item=T")
                        .amount("power-factor"))
                .isEqualTo("none");
    }

    @Test
    void waivedHoursAreLeftOut() {
        Scenario month = radial(4000, 3000)
                .hour("D", KVARH, "2021-03-02T10:00", 3000)
                .event("power-factor-waiver", "D", "2021-03-02T09:00", "2021-03-02T10:00", "");
        assertThat(month.amount("power-factor")).isEqualTo("60.00");
        assertThat(month.hoursOf("power-factor").amounts().sum()).isEqualByComparingTo("60");
    }

    @Test
    void everythingMissingIsNamedAtOnce() {
        Scenario month = radial(4000, 0).without("D", KVARH, "2021-03-02T09:00").without("D", KWH, "2021-03-05T09:00");
        assertThat(month.holds())
                .hasSize(2)
                .anyMatch(hold -> hold.contains("kvarh of D"))
                .anyMatch(hold -> hold.contains("kwh of D"));
    }
}
