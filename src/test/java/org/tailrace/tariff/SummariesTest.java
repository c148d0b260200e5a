package org.tailrace.tariff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tailrace.model.Channel.KWH;

import org.junit.jupiter.api.Test;
import org.tailrace.model.Area;
import org.tailrace.model.Measure;
import org.tailrace.model.Provider;

class SummariesTest {
    private static final String TERMS = "load_in_area=no, generation_in_area=no";
    private final Scenario books = new Scenario(Provider.SWPA, Area.SWPA, "2021-03")
            .keepingSummaries()
            .contract("N", "swpa-network", TERMS + ", losses=metered")
            .point("P", "N", "")
            .everyHour("P", KWH, 20_000);

    private String april() {
        return books.in("2021-04").everyHour("P", KWH, 10_000).amount("network-transmission");
    }

    @Test
    void aLookBackTakesTheSummaryAndTheBilledMonthNever() {
        books.issue();
        books.everyHour("P", KWH, 30_000);
        assertThat(april()).isEqualTo("29600.00");
        assertThat(books.in("2021-03").amount("network-transmission")).isEqualTo("44400.00");
    }

    @Test
    void aSummaryServesOnlyItsOwnPointAndShare() {
        books.point("Q", "N", "").everyHour("Q", KWH, 1000).issue();
        books.in("2021-04").everyHour("Q", KWH, 1000).point("P", "N", "from=2021-04, share_pct=50");
        assertThat(april()).isEqualTo("16280.00"); // 10,000 + 1,000 kW
    }

    @Test
    void aMonthThatLackedAnInputLeavesNoSummary() {
        books.contract("N", "swpa-network", TERMS)
                .without("P", KWH, "2021-03-04T10:00")
                .bill();
        books.everyHour("P", KWH, 20_000)
                .in("2021-04")
                .everyHour("P", KWH, 20_000)
                .in("2021-05")
                .everyHour("P", KWH, 20_000)
                .monthly("N", Measure.LOSSES_DELIVERED_KWH, 590_000);
        assertThat(books.amount("loss-shortfall")).isEqualTo("600.00"); // 4% of 743 × 20 MWh is 594
    }
}
