package org.tailrace.tariff.block;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tailrace.model.Channel.KWH;

import org.junit.jupiter.api.Test;
import org.tailrace.tariff.Scenario;

/** At $1 for each kW of the highest quarter hour. */
class QuarterHourMetersTest {
    private final Scenario june = Definitions.bare(
                    "2026-06",
                    "demands: {d: {measure: point-peak, minutes: 15}}",
                    "charges: {kw: {kind: demand, demand: d, price: 1}}")
            .contract("C", "firm", "");

    @Test
    void factorsScaleEachQuarterHour() {
        june.point("P", "C", "meters=1.012 * M - 0.5 * S")
                .quarters("M", KWH, quarter -> quarter == 41 ? 500 : 250)
                .quarters("S", KWH, quarter -> 100);
        assertThat(june.amount("kw")).isEqualTo("1824.00"); // (506 - 50) x 4
    }

    @Test
    void aCheckMeterBringsItsOwnQuarterHours() {
        june.point("P", "C", "meters=M, check_meters=1.01 * K")
                .quarters("M", KWH, quarter -> 250)
                .without("M", KWH, "2026-06-01T10:00")
                .quarters("K", KWH, quarter -> quarter == 41 ? 500 : quarter == 90 ? 900 : 250);
        assertThat(june.amount("kw")).isEqualTo("2020.00"); // 505 x 4; the main meter has the hour of the 900
    }

    @Test
    void itsHoursAreNotPassedOffAsQuarters() {
        june.point("P", "C", "meters=M, check_meters=K")
                .quarters("M", KWH, quarter -> 250)
                .without("M", KWH, "2026-06-01T10:00")
                .everyHour("K", KWH, 1000);
        assertThat(june.holds())
                .singleElement()
                .asString()
                .startsWith("readings-too-long")
                .contains("check meter, K");
    }
}
