package org.tailrace.tariff.block;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.tailrace.model.Channel.KWH;
import static org.tailrace.model.Channel.PRICE;
import static org.tailrace.tariff.block.Definitions.bare;
import static org.tailrace.tariff.block.Definitions.town;

import java.math.BigDecimal;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailrace.model.Charge;
import org.tailrace.model.Measure;
import org.tailrace.tariff.Scenario;

class EnergyChargeTest {

    private static final String BY_PERIOD =
            "charges: {e: {kind: energy, prices: [{period: on-peak, price: 0.10}, {period: off-peak, price: 0.01}]}}";
    private static final String BLOCKS =
            "charges: {e: {kind: energy, per: %s, blocks: [{up_to: 30000, price: 0.10}, {price: 0.01}]}}";

    /** September 2026 has 22 weekdays, of which Labor Day is one. */
    @Test
    void aHolidayIsOffPeak() {
        assertThat(town("2026-09", BY_PERIOD).everyHour("P", KWH, 100).items("e"))
                .containsExactly("C P on-peak 1260.00", "C P off-peak 594.00");
    }

    /** November has 721 hours, and 20 working days. */
    @Test
    void periodsFollowTheClockThroughItsChange() {
        Scenario november = town("2026-11", BY_PERIOD).everyHour("P", KWH, 100).hour("P", KWH, "2026-11-02T19:00", 200);
        assertThat(november.items("e")).containsExactly("C P on-peak 1210.00", "C P off-peak 601.00");
    }

    @Test
    void aSeasonMayBeginWithinAMonth() {
        Scenario july = town(
                "2026-07",
                "charges: {e: {kind: energy, prices: [{season: early, price: 1}, {season: late, price: 2}]}}");
        assertThat(july.everyHour("P", KWH, 1).items("e")).containsExactly("C P early 360.00", "C P late 768.00");
    }

    @Test
    void blocksAreThoseOfEachPointOrOfTheContract() {
        Function<String, Scenario> per = whose -> town("2026-06", BLOCKS.formatted(whose))
                .point("Q", "C", "")
                .everyHour("P", KWH, 50)
                .everyHour("Q", KWH, 25);
        assertThat(per.apply("point").items("e"))
                .containsExactly("C P block 1 3000.00", "C P block 2 60.00", "C Q block 1 1800.00");
        assertThat(per.apply("contract").items("e")).containsExactly("C block 1 3000.00", "C block 2 240.00");
    }

    @Test
    void halfAMonthHasHalfOfEachBlock() {
        Scenario half = bare("2026-06", BLOCKS.formatted("point"))
                .contract("C", "firm", "from=2026-06-16")
                .point("P", "C", "");
        assertThat(half.everyHour("P", KWH, 50).items("e")).containsExactly("C P block 1 1500.00", "C P block 2 30.00");
    }

    /** All the energy lies in the first half, which must not be pushed into the second block by that. */
    @Test
    void aChangeThatAltersNoPriceMovesNothingBetweenBlocks() {
        Scenario june = town("2026-06", BLOCKS.formatted("point")).contract("C", "firm", "from=2026-06-16, exempt=yes");
        assertThat(june.hours("P", KWH, hour -> hour < 360 ? 80 : 0).items("e")).containsExactly("C P block 1 2880.00");
    }

    /** July has 15 days at 10 kW and 16 at 90: 38,160 kWh, which cost $3,000.00 + $81.60 however the tariff is put. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "e: {kind: energy, per: point, prices: [{season: early, BLOCKS}, {season: late, BLOCKS}]}",
                "e: {kind: energy, per: contract, prices: [{period: on-peak, BLOCKS}, {period: off-peak, BLOCKS}]}",
                "e: {kind: energy, per: point, prices: [{period: on-peak, BLOCKS}, {period: off-peak, blocks: [{up_to: 500, price: 0.10}, {up_to: 30000, price: 0.10}, {price: 0.01}]}]}",
                "e: {kind: energy, per: point, prices: [{season: early, BLOCKS}, {season: late, period: on-peak, BLOCKS}, {season: late, period: off-peak, BLOCKS}]}",
                "e: {kind: energy, per: point, season: early, BLOCKS}, f: {kind: energy, per: point, season: late, BLOCKS}",
                "e: {kind: energy, per: point, to: 2026-07-15, BLOCKS}, f: {kind: energy, per: point, from: 2026-07-16, BLOCKS}"
            })
    void blocksAreNotDoubledByCuttingThemInTwo(String charges) {
        Scenario july = town(
                "2026-07",
                "charges: {" + charges.replace("BLOCKS", "blocks: [{up_to: 30000, price: 0.10}, {price: 0.01}]") + "}");

        assertThat(total(july.hours("P", KWH, hour -> hour < 360 ? 10 : 90)))
                .isCloseTo(new BigDecimal("3081.60"), within(new BigDecimal("0.02")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"point", "contract"})
    void aRenewalMovesNothingBetweenBlocks(String per) {
        Scenario july = bare("2026-07", BLOCKS.formatted(per))
                .contract("C", "firm", "to=2026-07-15")
                .point("P", "C", "")
                .contract("D", "firm", "from=2026-07-16")
                .point("P", "D", "");

        assertThat(total(july.hours("P", KWH, hour -> hour < 360 ? 10 : 90)))
                .isCloseTo(new BigDecimal("3081.60"), within(new BigDecimal("0.02")));
    }

    /** Early has 3,600 of the 38,160 kWh, and so that share of the $3,081.60 that the whole month would cost by its blocks. */
    @Test
    void aSeasonHasItsShareOfWhatTheMonthWouldCostByItsBlocks() {
        Scenario july = town(
                "2026-07",
                "charges: {e: {kind: energy, per: point, prices: [{season: early, blocks: [{up_to: 30000, price: 0.10}, {price: 0.01}]}, {season: late, price: 0.02}]}}");

        assertThat(july.hours("P", KWH, hour -> hour < 360 ? 10 : 90).items("e"))
                .containsExactly("C P early block 1 283.02", "C P early block 2 7.70", "C P late 691.20");
    }

    /** September has 126 hours on-peak, and 594 off-peak. */
    @Test
    void periodsWithBlocksOfTheirOwnFillThemApart() {
        Scenario september = town(
                "2026-09",
                "charges: {e: {kind: energy, per: point, prices: [{period: on-peak, blocks: [{up_to: 100, price: 1}, {price: 2}]}, {period: off-peak, blocks: [{up_to: 100, price: 0.1}, {price: 0.2}]}]}}");

        assertThat(september.everyHour("P", KWH, 1).amount("e")).isEqualTo("260.80");
    }

    @Test
    void rowsWhoseBlocksPartAreNoticedInThatMonth() {
        Function<String, Scenario> in = month -> town(
                        month,
                        "charges: {e: {kind: energy, per: point, prices: [{period: on-peak, blocks: [{up_to: 100, price: 1}, {price: 2}]}, {period: off-peak, blocks: [{up_to: 100, price: 1}, {price: {2026-01: 2, 2026-09: 1.99}}]}]}}")
                .everyHour("P", KWH, 1);

        assertThat(in.apply("2026-08").notices()).noneMatch(notice -> notice.startsWith("blocks-parted"));
        assertThat(in.apply("2026-09").notices())
                .filteredOn(notice -> notice.startsWith("blocks-parted"))
                .singleElement()
                .asString()
                .contains("on-peak and off-peak had the same blocks in 2026-08");
        assertThat(in.apply("2026-10").notices()).noneMatch(notice -> notice.startsWith("blocks-parted"));
    }

    private static BigDecimal total(Scenario month) {
        assertThat(month.holds()).isEmpty();
        return month.bill().charges().stream().map(Charge::amount).reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    @Test
    void blocksOfKwhPerKwGoByTheRatchetedDemand() {
        Scenario june = town(
                "2026-06",
                "demands: {d: {measure: point-peak, minutes: 60, ratchet: {share_pct: 50, months: 3}}}",
                "charges: {e: {kind: energy, per: point, demand: d, blocks: [{up_to_per_kw: 200, price: 0.10}, {price: 0.01}]}}");
        assertThat(june.everyHour("P", KWH, 100)
                        .monthsBefore(1, "P", Measure.PEAK_KW, 300)
                        .items("e"))
                .containsExactly("C P block 1 3000.00", "C P block 2 420.00");
    }

    @Test
    void energySentOutHoldsUnlessTheTariffSaysWhatItEarns() {
        Function<String, Scenario> with = keys -> town("2026-06", "charges: {e: {kind: energy, price: 1" + keys + "}}")
                .everyHour("P", KWH, 10)
                .hour("P", KWH, "2026-06-02T12:00", -20);
        assertThat(with.apply("").holds()).singleElement().asString().startsWith("energy-sent-out");
        assertThat(with.apply(", exports: net").amount("e")).isEqualTo("7170.00");
        assertThat(with.apply(", exports: ignore, loss_pct: 10").amount("e")).isEqualTo("7909.00");
    }

    @Test
    void anHourlyPriceTakesItsShareAndAdder() {
        Scenario june = town("2026-06", "charges: {e: {kind: hourly-price, share_pct: 110, adder: $2/MWh}}")
                .everyHour("P", KWH, 1000);
        assertThat(june.holds()).singleElement().asString().contains("No price of coop");
        june.hours("coop", PRICE, hour -> hour == 0 ? 130 : 30);
        assertThat(june.amount("e")).isEqualTo("25310.00");
        assertThat(june.hoursOf("e").amounts().at(0)).isEqualByComparingTo("145");
    }

    @Test
    void aContractsOwnEnergyIsNeverTakenForZero() {
        Scenario june = town("2026-06", "charges: {e: {kind: energy, energy: excess_kwh, price: 0.01}}");
        assertThat(june.holds()).singleElement().asString().startsWith("missing-month");
        assertThat(june.monthly("C", new Measure("excess_kwh"), 5000).amount("e"))
                .isEqualTo("50.00");
    }

    @Test
    void aMonthlyFigureIsNotUsedAgain() {
        Scenario june = town(
                "2026-06",
                "rates: {fuel: {unit: $/kWh, lapses: monthly}}",
                "charges: {e: {kind: energy, price: fuel}}");
        assertThat(june.rate("t.fuel", "-0.01").everyHour("P", KWH, 10).amount("e"))
                .isEqualTo("-72.00");
        assertThat(june.in("2026-07").everyHour("P", KWH, 10).holds())
                .singleElement()
                .asString()
                .contains("No t.fuel for 2026-07");
    }

    @Test
    void twoContractsDoNotBothPayForOnePoint() {
        Scenario june = town("2026-06", BY_PERIOD)
                .contract("D", "firm", "")
                .point("P", "D", "")
                .everyHour("P", KWH, 1);
        assertThat(june.holds()).isNotEmpty().allMatch(hold -> hold.startsWith("shared-point"));
    }
}
