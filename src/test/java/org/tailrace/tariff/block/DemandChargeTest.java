package org.tailrace.tariff.block;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tailrace.model.Channel.KVARH;
import static org.tailrace.model.Channel.KWH;
import static org.tailrace.model.Channel.LOAD_KWH;
import static org.tailrace.tariff.block.Definitions.bare;
import static org.tailrace.tariff.block.Definitions.town;

import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailrace.model.Charge;
import org.tailrace.model.Measure;
import org.tailrace.tariff.Scenario;

class DemandChargeTest {

    /** At $1 a kW, so that the amount is the billing demand. */
    private static Scenario measuring(String month, String keys) {
        return town(
                month,
                "demands:",
                "  agreed: {measure: contracted, term: contract_kw}",
                "  d: {" + keys + "}",
                "charges: {kw: {kind: demand, demand: d, price: 1}}");
    }

    @Property(tries = 20, seed = "20260601")
    void theDemandOfSeveralMetersIsThatOfTheirIntervalsAddedUp(
            @ForAll long seed, @ForAll @IntRange(min = 0, max = 2) int halvings) {
        int minutes = 60 >> halvings;
        Random random = new Random(seed);
        int[][] meters = Stream.generate(() -> random.ints(4 * 721, 100, 200).toArray())
                .limit(3)
                .toArray(int[][]::new);
        Scenario november = bare(
                        "2026-11",
                        "demands: {d: {measure: contract-peak, minutes: " + minutes + "}}",
                        "charges: {kw: {kind: demand, demand: d, price: 1}}")
                .contract("C", "firm", "")
                .point("P", "C", "meters=M0 - M1")
                .point("M2", "C", "");
        IntStream.range(0, 3).forEach(meter -> november.quarters("M" + meter, KWH, quarter -> meters[meter][quarter]));

        int quarters = minutes / 15;
        int plain = IntStream.range(0, 4 * 721 / quarters)
                .map(interval -> IntStream.range(interval * quarters, (interval + 1) * quarters)
                                .map(at -> meters[0][at] - meters[1][at] + meters[2][at])
                                .sum()
                        * 60
                        / minutes)
                .max()
                .orElseThrow();
        assertThat(november.amount("kw")).isEqualTo(plain + ".00");
    }

    @Test
    void hourlyReadingsAreNeverPassedOffAsFiner() {
        Scenario june = measuring("2026-06", "measure: point-peak, minutes: 15").everyHour("P", KWH, 400);
        assertThat(june.holds())
                .singleElement()
                .asString()
                .startsWith("readings-too-long")
                .contains("720 hours");
        assertThat(june.monthly("P", Measure.PEAK_KW, 450).amount("kw")).isEqualTo("450.00");
    }

    @Test
    void theLineNamesTheIntervalThatSetIt() {
        Function<String, Charge> over = minutes -> measuring("2026-06", "measure: point-peak, minutes: " + minutes)
                .quarters("P", KWH, quarter -> quarter == 6 ? 150 : 100)
                .lines("kw")
                .get(0);
        assertThat(over.apply("shortest").working().reason())
                .contains("600 kW, in the 15 minutes ending 2026-06-01T01:45-05:00");
        assertThat(over.apply("30").working().reason())
                .contains("500 kW, in the 30 minutes ending 2026-06-01T02:00-05:00");
        assertThat(measuring("2026-06", "measure: point-peak, minutes: shortest")
                        .everyHour("P", KWH, 400)
                        .lines("kw")
                        .get(0)
                        .working()
                        .reason())
                .contains("400 kW, in the hour ending");
    }

    @Test
    void aPeriodLimitsThePeakAndHasAMonthlyFigureOfItsOwn() {
        Scenario june = measuring(
                        "2026-06",
                        "measure: point-peak, minutes: 60, period: on-peak, ratchet: {share_pct: 100, months: 1}")
                .everyHour("P", KWH, 100)
                .hour("P", KWH, "2026-06-06T15:00", 500)
                .hour("P", KWH, "2026-06-08T19:00", 200);
        assertThat(june.monthsBefore(1, "P", Measure.PEAK_KW, 900).amount("kw")).isEqualTo("200.00");
        assertThat(june.monthsBefore(1, "P", new Measure("d_kw"), 300).amount("kw"))
                .isEqualTo("300.00");
    }

    @Test
    void aRatchetIsSetInItsSeasonAndNeedsOnlyThoseMonths() {
        Scenario scenario = measuring(
                        "2026-08",
                        "measure: point-peak, minutes: 60, ratchet: {share_pct: 80, months: 11, set_in: summer}")
                .monthly("P", Measure.PEAK_KW, 1000);
        scenario.in("2026-10").monthly("P", Measure.PEAK_KW, 2000).in("2026-12").everyHour("P", KWH, 500);
        assertThat(scenario.holds()).singleElement().asString().contains("The ratchet of P lacks 2026-09.");
        assertThat(scenario.in("2026-09")
                        .monthly("P", Measure.PEAK_KW, 900)
                        .in("2026-12")
                        .amount("kw"))
                .isEqualTo("800.00");
    }

    @Test
    void theSystemsPeakIsFoundInItsPeriodAndByTheQuarterHour() {
        int onPeak = 4 * 15 + 1;
        Scenario june = measuring("2026-06", "measure: system-peak, minutes: 15, period: on-peak")
                .quarters("P", KWH, quarter -> quarter == onPeak ? 120 : quarter == 3 ? 190 : 100);
        assertThat(june.everyHour("coop", LOAD_KWH, 4000).holds())
                .anyMatch(hold -> hold.startsWith("readings-too-long") && hold.contains("load_kwh of coop"));
        june.quarters("coop", LOAD_KWH, quarter -> quarter == onPeak ? 1500 : quarter == 3 ? 1900 : 1000);
        assertThat(june.amount("kw")).isEqualTo("480.00");
    }

    @Test
    void twelveCpIsTheMeanInWholeKw() {
        Scenario june = measuring("2026-06", "measure: 12-cp, minutes: 60, months: 3")
                .monthly("C", Measure.COINCIDENT_KW, 101)
                .monthsBefore(5, "C", Measure.COINCIDENT_KW, 200);
        assertThat(june.amount("kw")).isEqualTo("167.00");
    }

    /** 400 kW and 300 kvar are a power factor of 80%. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            power_factor: {target_pct: 90, measured: over-month, method: ratio}       | 450.00
            power_factor: {target_pct: 90, measured: at-peak, method: one-for-one}    | 440.00
            power_factor: {target_pct: 75, measured: over-month, method: ratio}       | 400.00
            loss_pct: 2.5, round_to_kw: 100, rounding: up                             | 500.00
            loss_pct: 2.5, round_to_kw: 100, rounding: nearest                        | 400.00
            at_least_kw: 0.5 MW                                                       | 500.00
            at_least: {demand: agreed, share_pct: 60}                                 | 600.00
            at_least_kw: 1250, above: agreed                                          | 250.00
            above: agreed                                                             | none
            """)
    void eachRuleMovesTheDemand(String rules, String kw) {
        assertThat(measuring("2026-06", "measure: contract-peak, minutes: 60, " + rules)
                        .everyHour("P", KWH, 400)
                        .everyHour("P", KVARH, 300)
                        .amount("kw"))
                .isEqualTo(kw);
    }

    @Test
    void tiersGoByDaysWhenAPriceChanges() {
        Scenario june = town(
                        "2026-06",
                        "demands: {d: {measure: point-peak, minutes: 60}}",
                        "charges: {kw: {kind: demand, demand: d, tiers: [{up_to: 300, price: {2026-01: 3, 2026-06-11: 6}}, {price: 1}]}}")
                .everyHour("P", KWH, 400);
        assertThat(june.items("kw"))
                .containsExactly(
                        "C P tier 1, 2026-06-01 to 2026-06-10 300.00",
                        "C P tier 1, 2026-06-11 to 2026-06-30 1200.00",
                        "C P tier 2 100.00");
    }

    @Test
    void aRatesRowCannotPutTheLimitsOutOfOrder() {
        Scenario june = town(
                "2026-06",
                "demands: {d: {measure: contracted, term: contract_kw}}",
                "charges: {kw: {kind: demand, demand: d, tiers: [{up_to: 100, price: 3}, {up_to: 200, price: 2}, {price: 1}]}}");
        assertThat(june.amount("kw")).isEqualTo("1300.00");
        assertThat(june.rate("t.kw.tier_1.up_to", "300").holds())
                .singleElement()
                .asString()
                .startsWith("limits-out-of-order");
    }

    @Test
    void powerFactorIsChargedByTheHourOrByTheKvar() {
        Scenario june = town(
                        "2026-06",
                        "charges:",
                        "  pf: {kind: power-factor, minimum_pct: 90, price: 0.10}",
                        "  kvar: {kind: reactive-demand, minutes: 60, free_pct: 50, price: 2}")
                .everyHour("P", KWH, 400)
                .everyHour("P", KVARH, 300);
        assertThat(june.amount("pf")).isEqualTo("2880.00");
        assertThat(june.amount("kvar")).isEqualTo("200.00");
    }
}
