package org.tailrace.tariff.swpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tailrace.model.Channel.FEDERAL_KWH;
import static org.tailrace.model.Channel.KWH;
import static org.tailrace.model.Channel.NON_FEDERAL_KWH;
import static org.tailrace.model.Channel.PEAKING_KWH;
import static org.tailrace.model.Channel.SECONDARY_KWH;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailrace.model.Area;
import org.tailrace.model.Decimals;
import org.tailrace.model.LossDue;
import org.tailrace.model.Measure;
import org.tailrace.model.Provider;
import org.tailrace.model.Rated;
import org.tailrace.tariff.Scenario;

class LossesTest {
    private static final Measure SENT = Measure.totalOf(NON_FEDERAL_KWH);
    private static final Measure DELIVERED = Measure.LOSSES_DELIVERED_KWH;

    private static Scenario january(int sentKwh, String terms) {
        return new Scenario(Provider.SWPA, Area.SWPA, "2021-01")
                .contract("T", "swpa-point-to-point", "load_in_area=no, generation_in_area=no, " + terms)
                .monthly("T", SENT, sentKwh);
    }

    private static long scheduled(Rated rated) {
        return rated.losses().stream()
                .filter(LossDue::scheduled)
                .findFirst()
                .orElseThrow()
                .mwh();
    }

    @ParameterizedTest
    @CsvSource({
        "1000000, 40000, none, none",
        "1000000, 30000, 1500.00, none", // March's $0.15, not January's $0.30
        "1000000, 50000, none, -94.00",
        "1012500, 40000, 150.00, none", // 40.5 MWh rounds up
        "1012499, 40000, none, none"
    })
    void fourPercentIsDueTwoMonthsLater(int sent, int delivered, String shortfall, String surplus) {
        Scenario march = january(sent, "").in("2021-03").monthly("T", DELIVERED, delivered);
        assertThat(march.amount("loss-shortfall")).isEqualTo(shortfall);
        assertThat(march.amount("loss-surplus")).isEqualTo(surplus);
    }

    @Test
    void contractsAreSummedBeforeRounding() {
        Scenario month = january(10_000, "")
                .contract("U", "swpa-point-to-point", "load_in_area=no, generation_in_area=no")
                .monthly("U", SENT, 10_000);
        assertThat(scheduled(month.bill())).isEqualTo(1); // 0.4 + 0.4 MWh
    }

    @Test
    void settlementGoesOnForTwoMonthsAfterAContractEnds() {
        Scenario month = january(1_000_000, "to=2021-01");
        assertThat(month.in("2021-03").holds())
                .singleElement()
                .asString()
                .contains("40 MWh of losses are due", "losses_delivered_mwh");
        assertThat(month.monthly("T", DELIVERED, 0).amount("loss-shortfall")).isEqualTo("6000.00");
        assertThat(month.in("2021-04").bill()).isEqualTo(Rated.NOTHING);
    }

    @Test
    void meteredLossesAreNotSettled() {
        assertThat(january(1_000_000, "losses=metered").in("2021-03").bill()).isEqualTo(Rated.NOTHING);
    }

    @Test
    void pointToPointNeedsItsEnergyGiven() {
        Scenario month = january(0, "").in("2021-02");
        assertThat(month.notices()).singleElement().asString().startsWith("no-loss-schedule");
        assertThat(month.in("2021-04").holds())
                .satisfiesExactly(
                        hold -> assertThat(hold).contains("No non_federal_kwh of T for 2021-02"),
                        hold -> assertThat(hold).contains("losses_delivered_mwh of T"),
                        hold -> assertThat(hold).contains("due in 2021-05", "No non_federal_kwh of T for 2021-03"));
    }

    @Test
    void networkEnergyIsWhatEachHourTookAboveItsFederalEnergy() {
        Scenario month = new Scenario(Provider.SWPA, Area.SWPA, "2021-04")
                .contract("N", "swpa-network", "load_in_area=no, generation_in_area=no")
                .point("D", "N", "")
                .everyHour("D", KWH, 10_000)
                .hours("D", FEDERAL_KWH, hour -> hour < 220 ? 15_000 : 0);
        assertThat(scheduled(month.bill())).isEqualTo(200); // 500 hours × 10 MWh × 4%
    }

    @Test
    void theScheduleIsIssuedThoughTheInvoiceIsHeldForAnotherReason() {
        Rated rated = january(1_000_000, "load_in_area=yes").bill();
        assertThat(rated.held()).isTrue();
        assertThat(scheduled(rated)).isEqualTo(40);
    }

    @Test
    void theScheduleIsWholeMegawattHoursSpreadEvenly() {
        LossDue due = january(25_000_000, "").bill().losses().get(0);
        long[] hours = IntStream.range(0, 743)
                .mapToLong(hour -> due.mwhInHour(hour, 743))
                .toArray();
        assertThat(hours).containsOnly(1, 2);
        assertThat(Arrays.stream(hours).sum()).isEqualTo(1000);
    }

    @Test
    void whatWasScheduledStaysDueAndTheChangeGoesIntoTheNextSchedule() {
        Scenario month = january(1_000_000, "");
        month.issue();
        month.monthly("T", SENT, 1_500_000);

        assertThat(scheduled(month.in("2021-02").monthly("T", SENT, 1_000_000).issue()))
                .isEqualTo(60);
        assertThat(month.in("2021-03")
                        .monthly("T", SENT, 1_000_000)
                        .monthly("T", DELIVERED, 40_000)
                        .bill()
                        .charges())
                .isEmpty();
        assertThat(scheduled(month.issue())).isEqualTo(40);
    }

    @Test
    void aScheduleNeverFallsBelowZeroAndTheRestCarriesOn() {
        Scenario month = january(1_000_000, "");
        month.issue();
        month.monthly("T", SENT, 0);

        assertThat(scheduled(month.in("2021-02").monthly("T", SENT, 250_000).issue()))
                .isZero(); // 10 − 40
        assertThat(scheduled(month.in("2021-03").monthly("T", SENT, 1_000_000).issue()))
                .isEqualTo(10); // 40 − 30
    }

    @Test
    void withNoScheduleToComeTheDifferenceIsANotice() {
        Scenario month = january(1_000_000, "to=2021-01");
        month.issue();
        month.monthly("T", SENT, 1_500_000).in("2021-03").monthly("T", DELIVERED, 40_000);

        assertThat(month.bill().charges()).isEmpty();
        assertThat(month.notices())
                .singleElement()
                .asString()
                .startsWith("loss-difference")
                .contains("20 MWh more");
    }

    private static Scenario missedJanuary(int deliveredInMarch) {
        Scenario books = new Scenario(Provider.SWPA, Area.SWPA, "2021-01")
                .contract("T", "swpa-point-to-point", "load_in_area=no, generation_in_area=no");
        books.issue();
        books.in("2021-02").monthly("T", SENT, 0).issue();
        books.in("2021-03").monthly("T", SENT, 250_000).monthly("T", DELIVERED, deliveredInMarch);
        assertThat(books.holds()).singleElement().asString().contains("No non_federal_kwh of T for 2021-01");
        return books.in("2021-01").monthly("T", SENT, 1_000_000).in("2021-03");
    }

    @ParameterizedTest
    @CsvSource({"0, 50, none", "15000, 35, none", "45000, 10, -47.00"})
    void lossesThatHadNoScheduleGoIntoTheNextLessWhatCameAnyway(int delivered, int next, String surplus) {
        Scenario march = missedJanuary(delivered);
        assertThat(march.amount("loss-shortfall")).isEqualTo("none");
        assertThat(march.amount("loss-surplus")).isEqualTo(surplus);
        assertThat(scheduled(march.issue())).isEqualTo(next);
        assertThat(march.in("2021-01").bill().losses()).noneMatch(LossDue::scheduled);
        assertThat(scheduled(march.in("2021-04").monthly("T", SENT, 0).bill())).isZero();
    }

    @ParameterizedTest
    @CsvSource({"1, 0 0 120 120 160 0 0 0", "3, 0 0 40 0 80 120 160 0"})
    void aChangedLagLosesAndRepeatsNoMonth(String lag, String dueMwh) {
        Scenario books = january(1_000_000, "to=2021-04").rate("swpa.losses.lag_months", lag, "from=2021-02");
        List<String> due = new ArrayList<>();
        for (int month = 1; month <= 8; month++) {
            books.in("2021-0" + month).monthly("T", DELIVERED, 0);
            if (month <= 4) {
                books.monthly("T", SENT, month * 1_000_000);
            }
            due.add(books.issue().charges().stream()
                    .map(line -> Decimals.plain(line.quantity().movePointLeft(3)))
                    .findFirst()
                    .orElse("0"));
        }
        assertThat(String.join(" ", due)).isEqualTo(dueMwh);
    }

    @Test
    void noScheduleIsFixedOutsideTheRateSchedulesTerm() {
        Scenario books = new Scenario(Provider.SWPA, Area.SWPA, "2025-06")
                .contract("T", "swpa-point-to-point", "load_in_area=no, generation_in_area=no")
                .monthly("T", SENT, 1_000_000);
        assertThat(books.bill().losses()).noneMatch(LossDue::scheduled);
        assertThat(scheduled(books.rate("swpa.transmission.schedule", "NFS-23").bill()))
                .isEqualTo(40);
    }

    private static Scenario aprilAt(String service, String id, String point) {
        return withPoint(new Scenario(Provider.SWPA, Area.SWPA, "2021-04"), service, id, point);
    }

    /** The point takes 720 MWh, none of it Federal. */
    private static Scenario withPoint(Scenario april, String service, String id, String point) {
        return april.contract(id, service, "contract_demand_kw=1000, load_in_area=no, generation_in_area=no")
                .monthly(id, Measure.totalOf(PEAKING_KWH), 0)
                .point(point, id, "")
                .everyHour(point, KWH, 1000)
                .everyHour(point, FEDERAL_KWH, 0);
    }

    @Test
    void aPeakingContractsLossesAreThoseOfItsSecondaryEnergyUnlessOthersAreStated() {
        Scenario april = aprilAt("swpa-peaking", "K", "P");
        assertThat(scheduled(april.bill())).isZero();
        assertThat(scheduled(april.monthly("K", Measure.totalOf(SECONDARY_KWH), 100_000)
                        .bill()))
                .isEqualTo(4);
        assertThat(scheduled(april.monthly("K", SENT, 200_000).bill())).isEqualTo(8);
    }

    @ParameterizedTest
    @CsvSource({"P, 69", "Q, 69", "R, 98"})
    void statedEnergyComesOffOnlyTheMetersThatItPasses(String point, int mwh) {
        Scenario april = withPoint(
                withPoint(aprilAt("swpa-network", "N1", "P"), "swpa-network", "N2", "Q"), "swpa-peaking", "K", point);
        // 1,000 MWh are stated, and each network contract meters 720.
        assertThat(scheduled(april.monthly("K", SENT, 1_000_000).bill())).isEqualTo(mwh);
    }

    @Test
    void aContractThatStatesItsEnergyLeavesTheMeteringToTheOther() {
        Scenario april = withPoint(aprilAt("swpa-network", "N", "P"), "swpa-interconnection", "X", "P")
                .monthly("N", SENT, 0);
        assertThat(scheduled(april.bill())).isEqualTo(29);
    }

    @Test
    void energyFromBeforeTheContractIsDueIfItIsStated() {
        Scenario march = january(1_000_000, "from=2021-03")
                .in("2021-03")
                .monthly("T", SENT, 0)
                .monthly("T", DELIVERED, 30_000);
        assertThat(march.amount("loss-shortfall")).isEqualTo("1500.00");
    }

    @Test
    void nothingDoubtfulFixesASchedule() {
        assertThat(aprilAt("swpa-network", "N", "P")
                        .hour("P", KWH, "2021-04-06T10:00", 900_000)
                        .bill()
                        .losses())
                .noneMatch(LossDue::scheduled);
        assertThat(aprilAt("swpa-network", "N", "P")
                        .point("P", "N", "to=2021-03")
                        .bill()
                        .losses())
                .noneMatch(LossDue::scheduled);
        Scenario shared = aprilAt("swpa-interconnection", "X", "P");
        shared.contract("K", "swpa-peaking", "contract_demand_kw=1000, load_in_area=no, losses=metered")
                .point("Q", "K", "")
                .point("Q", "X", "")
                .everyHour("Q", KWH, 1000);
        assertThat(shared.bill().losses()).as("Q lacks its Federal energy").noneMatch(LossDue::scheduled);
    }

    @Test
    void lossesThatWereBilledWithNoScheduleAreCorrectedByTheNextOne() {
        Scenario books = january(1_000_000, "")
                .in("2021-02")
                .monthly("T", SENT, 0)
                .in("2021-03")
                .monthly("T", SENT, 0)
                .monthly("T", DELIVERED, 40_000);
        assertThat(books.issue().holds()).isEmpty();
        books.in("2021-01").monthly("T", SENT, 1_500_000).in("2021-04").monthly("T", SENT, 0);
        assertThat(scheduled(books.bill())).isEqualTo(20);
    }

    @ParameterizedTest
    @CsvSource({"false, 30000, 30", "true, 50000, 10"})
    void whatIsDeliveredBeyondTheSchedulesGoesToTheMonthsThatMissedTheirs(
            boolean februaryMissed, int delivered, int carried) {
        Scenario books = new Scenario(Provider.SWPA, Area.SWPA, "2021-01")
                .contract("T", "swpa-point-to-point", "load_in_area=no, generation_in_area=no");
        books.issue();
        books.in("2021-02").rate("swpa.losses.lag_months", "1");
        if (!februaryMissed) {
            books.monthly("T", SENT, 500_000);
        }
        books.issue();
        books.monthly("T", SENT, 500_000)
                .in("2021-01")
                .monthly("T", SENT, 1_000_000)
                .in("2021-03")
                .monthly("T", SENT, 0)
                .monthly("T", DELIVERED, delivered);
        assertThat(books.amount("loss-shortfall")).isEqualTo("none");
        assertThat(books.amount("loss-surplus")).isEqualTo("none");
        assertThat(scheduled(books.bill())).isEqualTo(carried);
    }
}
