package org.tailrace.tariff;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.YearMonth;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailrace.model.Area;
import org.tailrace.model.Channel;
import org.tailrace.model.Measure;
import org.tailrace.model.Provider;

/** A network point takes 5,000 kW, of which 3,000 are Federal. */
class SparseChannelsTest {

    /** From January, with Federal energy in the months that have an F, a row of 0 in those with a 0, and nothing in the others. */
    private static Scenario town(String months) {
        Scenario town = new Scenario(Provider.SWPA, Area.SWPA, "2021-01")
                .contract("N", "swpa-network", "load_in_area=no, generation_in_area=no, losses=metered")
                .point("P", "N", "");
        for (int month = 0; month < months.length(); month++) {
            town.in(YearMonth.of(2021, month + 1).toString()).everyHour("P", Channel.KWH, 5000);
            if (months.charAt(month) != '-') {
                town.everyHour("P", Channel.FEDERAL_KWH, months.charAt(month) == 'F' ? 3000 : 0);
            }
        }
        return town;
    }

    @ParameterizedTest
    @ValueSource(strings = {"FFFF-", "F-", "FF--", "FF---"})
    void aChannelThatStopsIsNoticed(String months) {
        assertThat(town(months).notices())
                .anyMatch(notice -> notice.startsWith("channel-stopped: federal_kwh of P had values until"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"FFF", "---", "FF0", "FF0-", "--F-", "--F"})
    void oneThatWasNeverRegularOrEndedWithZerosIsNot(String months) {
        assertThat(town(months).notices()).isEmpty();
    }

    @Test
    void oneThatListedEveryHourAndNowLacksSomeIsNoticed() {
        Scenario cut = town("F-").hours("P", Channel.FEDERAL_KWH, hour -> hour < 360 ? 3000 : null);
        assertThat(cut.notices())
                .singleElement()
                .asString()
                .startsWith("channel-stopped: federal_kwh of P had every hour of 2021-01, and lacks 312 hours");

        assertThat(town("FF")
                        .without("P", Channel.FEDERAL_KWH, "2021-02-28T10:00")
                        .notices())
                .singleElement()
                .asString()
                .contains("lacks the hour ending 2021-02-28T11:00");
    }

    @Test
    void oneThatListsOnlyItsTransactionsIsNot() {
        Scenario town = town("-")
                .hours("P", Channel.FEDERAL_KWH, hour -> hour % 24 == 17 ? 3000 : null)
                .in("2021-02")
                .everyHour("P", Channel.KWH, 5000)
                .hour("P", Channel.FEDERAL_KWH, "2021-02-03T17:00", 3000);

        assertThat(town.notices()).isEmpty();
    }

    @Test
    void aRatchetThatRestsOnSuchAMonthIsNoticedToo() {
        assertThat(town("FF-F").notices())
                .singleElement()
                .asString()
                .startsWith("channel-stopped: The ratchet: ")
                .contains("has none in 2021-03");
    }

    @Test
    void aContractsMonthlyTotalCountsAsItsChannel() {
        Measure total = Measure.totalOf(Channel.EXCESS_KWH);
        Scenario excess = new Scenario(Provider.SWPA, Area.SWPA, "2021-01")
                .contract("E", "swpa-excess", "")
                .monthly("E", total, 100);

        assertThat(excess.in("2021-02").notices())
                .singleElement()
                .asString()
                .startsWith("channel-stopped: excess_kwh of E");
        assertThat(excess.monthly("E", total, 0).notices()).isEmpty();
    }

    @Test
    void federalEnergyAboveTheLoadIsNoticedUntilItIsAccepted() {
        Scenario january = town("F").hour("P", Channel.FEDERAL_KWH, "2021-01-05T10:00", 5001);
        assertThat(january.notices())
                .singleElement()
                .asString()
                .startsWith("federal-above-load")
                .contains("5,001", "against 5,000");

        assertThat(january.event("accept-reading", "P", "2021-01-05T10:00", "2021-01-05T11:00", "")
                        .notices())
                .isEmpty();
    }
}
