package org.tailrace.tariff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tailrace.model.Channel.FEDERAL_KWH;
import static org.tailrace.model.Channel.KWH;
import static org.tailrace.model.Channel.PEAKING_KWH;

import org.junit.jupiter.api.Test;
import org.tailrace.model.Area;
import org.tailrace.model.Measure;
import org.tailrace.model.Provider;

class RatchetTest {
    private static final String TERMS = "load_in_area=no, generation_in_area=no, losses=metered";
    private static final String NETWORK = "network-transmission";
    private final Scenario books = new Scenario(Provider.SWPA, Area.SWPA, "2021-01");

    @Test
    void aNewHolderPaysOnItsOwnHoursAndLaterOnThePointsWholePast() {
        books.in("2021-04")
                .contract("A-N", "swpa-network", TERMS)
                .point("P", "A-N", "to=2021-04-15")
                .of("B")
                .contract("B-N", "swpa-network", TERMS)
                .point("P", "B-N", "from=2021-04-16")
                .everyHour("P", KWH, 10_000)
                .hour("P", KWH, "2021-04-03T10:00", 30_000);
        assertThat(books.amount(NETWORK)).isEqualTo("7400.00");
        assertThat(books.of("A").amount(NETWORK)).isEqualTo("22200.00");
        assertThat(books.of("B").in("2021-05").everyHour("P", KWH, 10_000).amount(NETWORK))
                .isEqualTo("44400.00");
    }

    @Test
    void aMonthBetweenTwoContractsIsReadFromTheEarlierOnesMeters() {
        books.in("2020-12")
                .contract("FIRST", "swpa-network", TERMS + ", to=2020-12")
                .point("P", "FIRST", "meters=M0")
                .everyHour("M0", KWH, 10_000);
        books.in("2021-01")
                .contract("OLD", "swpa-network", TERMS + ", to=2021-01")
                .point("P", "OLD", "meters=M1");
        books.in("2021-02")
                .everyHour("M0", KWH, 20_000)
                .everyHour("M1", KWH, 40_000)
                .everyHour("M2", KWH, 30_000);
        books.in("2021-03")
                .contract("NEW", "swpa-network", TERMS)
                .point("P", "NEW", "meters=M2")
                .everyHour("M2", KWH, 10_000);
        assertThat(books.holds())
                .as("the customer took the service in January")
                .singleElement()
                .asString()
                .contains("lacks 2021-01");
        assertThat(books.in("2021-01")
                        .everyHour("M1", KWH, 10_000)
                        .in("2021-03")
                        .amount(NETWORK))
                .isEqualTo("59200.00");
    }

    @Test
    void aMetersHistoryCountsForTheMonthsInWhichNoOtherPointHadIt() {
        books.of("B")
                .contract("B-N", "swpa-network", TERMS + ", to=2021-01")
                .point("Q", "B-N", "meters=M")
                .everyHour("M", KWH, 30_000);
        books.in("2021-02").everyHour("M", KWH, 20_000);
        books.in("2021-03")
                .of("A")
                .contract("N", "swpa-network", TERMS)
                .point("P", "N", "meters=M")
                .everyHour("M", KWH, 10_000);
        assertThat(books.amount(NETWORK)).isEqualTo("29600.00");
    }

    @Test
    void aPastMonthOfPeakingPowerNeedsItsFederalEnergyOrItsNetPeak() {
        books.contract("K", "swpa-peaking", "contract_demand_kw=1000, load_in_area=no, losses=metered")
                .point("P", "K", "")
                .everyHour("P", KWH, 30_000)
                .monthly("P", Measure.PEAK_KW, 30_000);
        books.in("2021-02")
                .contract("N", "swpa-network", TERMS)
                .point("P", "N", "")
                .everyHour("P", KWH, 10_000)
                .everyHour("P", FEDERAL_KWH, 0)
                .monthly("K", Measure.totalOf(PEAKING_KWH), 0);
        assertThat(books.holds())
                .singleElement()
                .asString()
                .startsWith("missing-look-back")
                .contains("no federal_kwh");
        assertThat(books.monthsBefore(1, "P", Measure.NET_PEAK_KW, 20_000).amount(NETWORK))
                .isEqualTo("29600.00");
    }

    @Test
    void onlyTheNetworkSharesOfOnePointAreRoundedTogether() {
        books.contract("N", "swpa-network", TERMS)
                .point("P", "N", "share_pct=50")
                .point("Q", "N", "share_pct=50")
                .contract("T", "swpa-point-to-point", TERMS)
                .point("P", "T", "share_pct=50")
                .everyHour("P", KWH, 22_400)
                .everyHour("Q", KWH, 2000);
        assertThat(books.items(NETWORK)).containsExactly("N P 17760.00", "N Q 1480.00");
    }

    @Test
    void aMonthThatWasHeldIsLookedAtAgainThoughNoOtherMonthShowsItUp() {
        books.contract("N", "swpa-network", TERMS)
                .point("P", "N", "")
                .everyHour("P", KWH, 1000)
                .hour("P", KWH, "2021-01-05T10:00", 50_000)
                .issue();
        assertThat(books.in("2021-02")
                        .everyHour("P", KWH, 1000)
                        .hours("P", KWH, hour -> hour < 9 ? 9000 : null)
                        .holds())
                .anyMatch(hold -> hold.startsWith("suspect-reading: The ratchet"));
    }
}
