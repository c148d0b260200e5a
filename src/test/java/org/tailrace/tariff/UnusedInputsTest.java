package org.tailrace.tariff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tailrace.model.Channel.FEDERAL_KWH;
import static org.tailrace.model.Channel.KVARH;
import static org.tailrace.model.Channel.KWH;
import static org.tailrace.model.Channel.PEAKING_KWH;
import static org.tailrace.model.Channel.SCHEDULED_KWH;

import java.time.Instant;
import java.time.YearMonth;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.tailrace.model.Area;
import org.tailrace.model.Finding;
import org.tailrace.model.LossDue;
import org.tailrace.model.Measure;
import org.tailrace.model.Provider;
import org.tailrace.model.Rated;
import org.tailrace.tariff.swpa.NonFederalTransmission;

class UnusedInputsTest {
    private static final String TERMS = "load_in_area=no, generation_in_area=no, losses=metered";

    private final Scenario april = new Scenario(Provider.SWPA, Area.SWPA, "2021-04")
            .contract("N", "swpa-network", TERMS)
            .point("P", "N", "")
            .everyHour("P", KWH, 9_000);

    @Test
    void eachKindOfInputThatNoRuleReadIsNamedWithItsRow() {
        assertThat(april.unused()).isEmpty();
        april.contract("N", "swpa-network", TERMS + ", demand_ratchet=no")
                .point("P", "N", "transformer_loss_pct=2")
                .everyHour("P", KVARH, 5_000)
                .everyHour("P", SCHEDULED_KWH, 0)
                .monthly("P", Measure.PEAK_KW, 12_000)
                .monthly("N", Measure.TAGS, 4)
                .event("power-factor-waiver", "P", "2021-04-02", "2021-04-03", "")
                .rate("swpa.peaking.capacity", "4", "item=N");
        assertThat(april.unused())
                .containsExactlyInAnyOrder(
                        "demand_ratchet = no of N",
                        "transformer_loss_pct = 2 of P",
                        "kvarh of P",
                        "monthly peak_kw of P",
                        "monthly tags of N",
                        "event E4",
                        "swpa.peaking.capacity of N");
        assertThat(april.bill().allNotices())
                .extracting(Finding::reason)
                .contains("No rule read kvarh of P in 2021-04 (test.csv rows 2-721 (load 1)).");
        assertThat(april.point("P", "N", "radial=yes").unused()).doesNotContain("kvarh of P", "event E4");
    }

    @Test
    void whatEitherScheduleReadsIsUsed() {
        april.contract("K", "swpa-peaking", "contract_demand_kw=1000, load_in_area=no, losses=metered")
                .point("P", "K", "radial=yes, imbalance=yes")
                .monthly("K", Measure.totalOf(PEAKING_KWH), 1000)
                .everyHour("P", FEDERAL_KWH, 10)
                .everyHour("P", KVARH, 10);
        assertThat(april.unused()).containsExactly("imbalance = yes of P");
    }

    @Test
    void aRateThatARenewalLeavesBehindIsNoticedOnce() {
        april.contract("N", "swpa-network", TERMS + ", to=2021-04").rate("swpa.transmission.network", "1", "item=N");
        april.in("2021-05")
                .contract("N2", "swpa-network", TERMS)
                .point("P", "N2", "")
                .everyHour("P", KWH, 9_000);
        assertThat(april.unused()).containsExactly("swpa.transmission.network of N for N2");
        assertThat(april.in("2021-06").everyHour("P", KWH, 9_000).unused()).isEmpty();
    }

    @Test
    void theRecordShowsARateFileThatIsNotTheSchedulesOwn() {
        april.contract("N", "swpa-network", TERMS + ", losses=scheduled")
                .monthly("N", Measure.LOSSES_DELIVERED_KWH, 1000);
        assertThat(Billing.compute(new NonFederalTransmission(), "A", YearMonth.of(2021, 4), april.inputs(), Past.NONE)
                        .rateFilesRead())
                .containsExactlyInAnyOrder("nfts-13a", "swpa-common", "p-13a");
    }

    @Test
    void sparseHoursAreUnknownUntilTheyHavePassed() {
        april.contract("N", "swpa-network", TERMS + ", losses=scheduled");
        Function<String, Rated> at = time -> Billing.compute(
                        new NonFederalTransmission(),
                        "A",
                        YearMonth.of(2021, 4),
                        april.inputs(),
                        Past.NONE,
                        Instant.parse(time))
                .rated();
        assertThat(at.apply("2021-05-01T04:59:59Z").holds())
                .extracting(Finding::code)
                .containsExactly("month-not-over");
        assertThat(at.apply("2021-05-01T04:59:59Z").losses()).noneMatch(LossDue::scheduled);
        assertThat(at.apply("2021-05-01T05:00:00Z").holds()).isEmpty();

        april.contract("N", "swpa-network", TERMS + ", to=2021-04-10");
        assertThat(at.apply("2021-04-11T05:00:00Z").holds()).isEmpty();
    }
}
