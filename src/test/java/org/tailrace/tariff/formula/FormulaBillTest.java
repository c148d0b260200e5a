package org.tailrace.tariff.formula;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.tailrace.model.Channel.KWH;
import static org.tailrace.tariff.formula.Members.amounts;
import static org.tailrace.tariff.formula.Members.give;
import static org.tailrace.tariff.formula.Members.july;
import static org.tailrace.tariff.formula.Members.town;

import java.math.BigDecimal;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailrace.tariff.Scenario;

/** One member's formulas: their arithmetic, their holds, parts of months, and other months. */
class FormulaBillTest {
    private static final String RATCHET = """
            rates: {share: 50%}
            quantities:
              billing_kw: max(peak(demand(sum_of_points(kwh))), share * peak_of_months(billing_kw, last(1)))
            charges:
              demand: {kind: formula, quantity: billing_kw, price: 31}
              energy: {kind: formula, quantity: sum_of_points(kwh), price: 0.01}
              monthly-energy: {kind: formula, quantity: sum(sum_of_points(kwh)), price: 0.01}
            """;

    /** At $1 for each, with a load of 1,000, 1,001, 1,002 … kWh. */
    private static Scenario counting(String formula) {
        return town(
                        july("periods: {noon: {hours: HE 13}}\nquantities:\n  load: sum_of_points(kwh) / 1 kWh\n  x: '"
                                + formula + "'\ncharges: {c: {kind: formula, quantity: x, price: 1}}"),
                        "A",
                        "")
                .hours("A-P", KWH, hour -> 1000 + hour)
                .event("accept-reading", "A-P", "2026-07-01", "2026-08-01", "");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2 + 3 * 4 - 6 / 4                                 | 12.50
            1 / 3 * 3 * 1000000000000                         | 1000000000000.00
            -2 * -3 - -1                                      | 7.00
            round(2.5) + round(-0.125, 2) + round(17, 500%)    | 17.87
            round_up(-1.01) + round_down(7.99)                | 5.00
            round_up(2001 kW, 1 MW) / 1 kW                    | 3000.00
            sqrt(2, 2) + sqrt(6.25, 0)                        | 4.41
            block(7, 2, 5) + block(1, 2, 5)                   | 3.00
            lookup(5, 0, 10, 5, 20, 9, 30)                    | 20.00
            if(1 > 2, 1, 2 >= 2 and not 1 = 2, 5, 9)          | 5.00
            mean(load)                                        | 1371.50
            lowest(load, noon) + peak(load, noon)             | 2744.00
            count(load > 1740)                                | 3.00
            sum(peak_by_day(load) - lowest_by_day(load))      | 713.00
            mean(mean_by_day(load, noon))                     | 1372.00
            at_peak(load, -load, noon)                        | 1012.00
            at_peak(load, min(load, 1100))                    | 1100.00
            sum(load / load / 3)                              | 248.00
            sum(if(load <> 1005, 0 / (load - 1005), 1))       | 1.00
            days_in_month * part_of_month / 1 day             | 31.00
            """)
    void arithmeticIsExact(String formula, String amount) {
        assertThat(counting(formula).amount("c")).isEqualTo(amount);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sum(1 / (load - 1005))     | zero-divisor: The formula of x divides by ([Load] less 1,005), which is 0 for A-C in the hour ending 2026-07-01T06:00-05:00
            sqrt(1 - 2, 2)             | out-of-range: The formula of x takes the root of a negative number in 2026-07
            lookup(1, 2, 5)            | out-of-range: The formula of x looks up a figure below its table
            lookup(9, 5, 1, 3, 2)      | out-of-range: The formula of x has a table whose steps do not rise
            sum(require(load > 1000, 1)) | out-of-range: The formula of x requires that [Load] is above 1,000, which is not so for A-C in the hour ending 2026-07-01T01:00
            block(9, 5, 3)               | out-of-range: The formula of x has a block that ends below its start
            sum(load / price) * 1 kWh * 0 | missing-hours: No price of coop for 2026-07
            """)
    void whatCannotBeComputedHoldsTheBillForOneReason(String formula, String hold) {
        assertThat(counting(formula).holds()).singleElement().asString().startsWith(hold);
    }

    @Test
    void numbersThatGrowWithoutEndHoldTheBill() {
        String squares = IntStream.range(1, 40)
                .mapToObj(n -> "  q" + n + ": q" + (n - 1) + " * q" + (n - 1) + "\n")
                .collect(joining());
        Scenario town = town(
                july("quantities:\n  q0: 1.1\n" + squares + "charges: {c: {kind: formula, quantity: q39, price: 1}}"),
                "A",
                "");
        assertThat(town.holds()).singleElement().asString().startsWith("formula-too-large");
    }

    @Test
    void anInputIsNeededOnlyWhereItIsRead() {
        Scenario month = july("""
                inputs:
                  federal: {of: contract, every: row, is: flag}
                  allocation_kw: {of: contract, every: month, unit: kW, when: {federal: yes}}
                  credit: {of: contract, every: month, unit: $, optional: yes}
                charges:
                  demand: {kind: formula, quantity: 100 kW - allocation_kw, price: 1}
                  credit: {kind: formula, amount: -credit}""");
        give(town(month, "A", "federal=no"), "A-C", "allocation_kw", 30);
        assertThat(month.amount("demand")).isEqualTo("100.00");
        assertThat(month.unused()).containsExactly("monthly allocation_kw of A-C");
        assertThat(town(month, "B", "federal=yes").holds())
                .containsExactly(
                        "missing-month: No allocation_kw of B-C for 2026-07. Load it in a monthly file, in kW (0 if there was none).");
    }

    @Test
    void aDemandGoesByDaysAndEnergyByItsHours() {
        Scenario town = town(july(RATCHET), "A", "from=2026-07-22", 100);
        assertThat(town.items("demand")).containsExactly("A-C 2026-07-22 to 2026-07-31 1000.00");
        assertThat(town.amount("energy")).isEqualTo("240.00");
        assertThat(town.amount("monthly-energy")).isEqualTo("240.00");
    }

    @Test
    void aPriceThatChangesWithinTheMonthTakesItsOwnHours() {
        Scenario town = town(july("""
                        rates: {adder: $0.01/kWh}
                        charges:
                          hourly: {kind: formula, quantity: sum_of_points(kwh), price: adder}
                          summed: {kind: formula, amount: sum(sum_of_points(kwh) * adder)}"""), "A", "")
                .hours("A-P", KWH, hour -> hour < 240 ? 100 : 300)
                .rate("t.adder", "0.02", "from=2026-07-11");
        // 24,000 kWh × $0.01 + 151,200 kWh × $0.02
        assertThat(town.amount("hourly")).isEqualTo("3264.00");
        assertThat(town.amount("summed")).isEqualTo("3264.00");
    }

    @Test
    void aRenewalIsOneMemberWithThePastOfBoth() {
        Scenario town = town(july(RATCHET).in("2026-06"), "A", "to=2026-07-10", 1000)
                .in("2026-07")
                .contract("A-R", "firm", "from=2026-07-11")
                .point("A-P", "A-R", "")
                .hours("A-P", KWH, hour -> hour == 3 ? 600 : 200);
        assertThat(town.items("demand"))
                .containsExactly("A-C 2026-07-01 to 2026-07-10 6000.00", "A-R 2026-07-11 to 2026-07-31 12600.00");
        assertThat(town.in("2026-08").everyHour("A-P", KWH, 200).amount("demand"))
                .isEqualTo("9300.00");
    }

    @Test
    void aPointThatJoinsPaysItsPeakByDaysAndAllOfItsEnergy() {
        Scenario town = town(july("""
                        charges:
                          peaks: {kind: formula, quantity: sum_of_points(peak(demand(kwh))), price: 31}
                          each: {kind: formula, per: point, quantity: peak(demand(kwh)), price: 31}
                          energy: {kind: formula, quantity: sum_of_points(sum(kwh)), price: 1}"""), "A", "", 10)
                .point("Q", "A-C", "from=2026-07-31")
                .everyHour("Q", KWH, 50);
        assertThat(Stream.of("peaks", "each", "energy").map(town::amount))
                .containsExactly("360.00", "360.00", "8640.00");
    }

    @Test
    void aRatchetRestsOnWhatWasBilledAndNotOnWhatWasMetered() {
        Scenario town = town(july(RATCHET).in("2026-05"), "A", "", 800)
                .in("2026-06")
                .everyHour("A-P", KWH, 150)
                .in("2026-07")
                .everyHour("A-P", KWH, 150);
        assertThat(town.amount("demand")).isEqualTo("6200.00");
    }

    @Test
    void historyIsGivenInAMonthlyFileAndAForgottenMonthHolds() {
        Scenario town = town(july(RATCHET), "A", "from=2010-01", 100);
        assertThat(town.holds())
                .singleElement()
                .asString()
                .startsWith("missing-look-back: Billing kW of A-C is needed for 2026-06. No kwh of A-P for 2026-06.")
                .endsWith("A monthly file can also give it, as billing_kw of A-C for 2026-06.");

        give(town.in("2026-06"), "A-C", "billing_kw", 900).in("2026-07");
        assertThat(town.amount("demand")).isEqualTo("13950.00");
        assertThat(give(town, "A-C", "billing_kw", 451).holds())
                .singleElement()
                .asString()
                .startsWith("totals-disagree: billing_kw of A-C for 2026-07 comes to 450 kW");
    }

    @Test
    void aSuspectReadingIsNotBilledThroughALaterMonth() {
        Scenario town = town(july(RATCHET).in("2026-06"), "A", "")
                .hours("A-P", KWH, hour -> hour == 9 ? 100_000 : 100)
                .in("2026-07")
                .everyHour("A-P", KWH, 100);
        assertThat(town.holds())
                .anyMatch(hold -> hold.startsWith("missing-look-back") && hold.contains("times its usual peak"));
    }

    @Test
    void formulasAndTheOtherKindsUseEachOther() {
        Scenario town = town(july("""
                demands: {peak: {measure: point-peak, minutes: 60, at_least_kw: 500}}
                charges:
                  rebate: {kind: formula, amount: -charged(tax) / 2}
                  demand: {kind: formula, quantity: sum_of_points(peak), price: 2}
                  fee: {kind: fixed, per: month, price: 100}
                  tax: {kind: percentage, pct: 10, of: [demand, fee]}"""), "A", "", 100);
        assertThat(Stream.of("demand", "tax", "rebate").map(town::amount))
                .containsExactly("1000.00", "110.00", "-55.00");
    }

    @Test
    void aChargeCanBeAddedToABuiltInService() {
        Scenario town = Scenario.defined("""
                        tariff: added
                        schedule: EE-99
                        from: 2021-01
                        provider: {id: swpa}
                        services: [swpa-excess]
                        charges: {levy: {kind: formula, quantity: charged(excess-energy), price: 50%}}""", "2021-03").contract("C", "swpa-excess", "");
        assertThat(give(town, "C", "excess_kwh", 100_000).amount("levy")).isEqualTo("470.00");
    }

    @Test
    void theHoursBehindALineAddUpToIt() {
        Scenario town = counting("load / 7");
        assertThat(town.amount("c")).isEqualTo("145770.86");
        assertThat(town.hoursOf("c").amounts().sum())
                .isCloseTo(new BigDecimal("145770.857143"), within(new BigDecimal("0.000001")));
        assertThat(town.hoursOf("c").columns()).containsOnlyKeys("load", "x");
    }

    @Test
    void aLimitCanBeCutByAPointsShareAndItsDays() {
        Scenario town = july("""
                        rates: {limit: 31000 kWh/month}
                        charges:
                          first: {kind: formula, per: point, quantity: 'min(sum(kwh), limit * point_part_of_month)', price: 0.1}""")
                .contract("C", "firm", "")
                .point("P", "C", "share_pct=50, from=2026-07-22")
                .everyHour("P", KWH, 1000);
        assertThat(town.amount("first")).isEqualTo("500.00");
    }

    @Test
    void sharingAPointMovesNoMoney() {
        Scenario month = july("""
                rates: {fee: $1000/month, free: 600 kW}
                charges:
                  fee: {kind: formula, per: point, amount: fee}
                  fees: {kind: formula, amount: count_of_points() * fee}
                  above: {kind: formula, quantity: 'sum_of_points(max(peak(demand(kwh)) - free, 0))', price: 10}""");
        month.of("B")
                .contract("B-C", "firm", "")
                .point("J", "B-C", "share_pct=40")
                .everyHour("J", KWH, 1000);
        month.of("A").contract("A-C", "firm", "").point("J", "A-C", "share_pct=60");
        assertThat(amounts(month, "fee", "A", "B")).containsExactly("600.00", "400.00");
        assertThat(amounts(month, "fees", "A", "B")).containsExactly("600.00", "400.00");
        assertThat(amounts(month, "above", "A", "B")).containsExactly("2400.00", "1600.00");
        assertThat(month.lines("above").get(0).working().reason()).contains("Share of J: 40%.");
    }

    @Test
    void halfHoursAreThoseOfTheClock() {
        Scenario town = town(
                        july(
                                "charges: {c: {kind: formula, per: point, quantity: peak(demand(by_half_hour(kwh))), price: 1}}"),
                        "A",
                        "")
                .quarters("A-P", KWH, quarter -> quarter == 3 ? 300 : quarter == 4 ? 200 : 100);
        assertThat(town.amount("c")).isEqualTo("800.00");
        assertThat(town.lines("c").get(0).working().reason())
                .contains("in the 30 minutes ending 2026-07-01T01:00-05:00");
    }
}
