package org.tailrace.tariff.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tailrace.model.Channel.KWH;
import static org.tailrace.tariff.formula.Members.amounts;
import static org.tailrace.tariff.formula.Members.give;
import static org.tailrace.tariff.formula.Members.july;
import static org.tailrace.tariff.formula.Members.town;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailrace.tariff.Scenario;

/** Figures from before Tailrace count wherever their quantity is named, whether or not the contract is dated back. */
class HistoryTest {
    private static final String KW = """
            rates: {ratchet: 80%, cost: $100000}
            quantities:
              kw: peak(demand(sum_of_points(kwh)))
              average: mean_of_months(kw, trailing(2))
            charges:
            """;

    private static final String LOAD_RATIO =
            "  c: {kind: formula, amount: 'cost * sum_of_months(kw, trailing(3)) / sum_of_months(sum_of_pool(kw), trailing(3))'}";

    private static Scenario withPast(Scenario month, String id, String column, Number may, Number june) {
        return give(give(month.in("2026-05"), id, column, may).in("2026-06"), id, column, june)
                .in("2026-07");
    }

    @ParameterizedTest
    @ValueSource(strings = {"from=2026-07", "from=2026-05"})
    void throughAProductOrAnotherQuantity(String start) {
        Scenario town = town(july(KW + """
                  ratchet: {kind: formula, quantity: 'peak_of_months(ratchet * kw, last(11))', price: 10}
                  lagged: {kind: formula, quantity: 'months_ago(average, 1)', price: 10}
                """), "A", start, 1000);
        withPast(town, "A-C", "kw", 2000, 5000);
        assertThat(town.amount("ratchet")).isEqualTo("40000.00");
        assertThat(town.amount("lagged")).isEqualTo("35000.00");
    }

    @ParameterizedTest
    @ValueSource(strings = {"from=2026-07", "from=2010-01"})
    void throughASumOverThePool(String start) {
        Scenario month = town(town(july(KW + LOAD_RATIO), "A", start, 1000), "B", start, 1000);
        withPast(withPast(month, "A-C", "kw", 1000, 1000), "B-C", "kw", 3000, 5000);
        assertThat(amounts(month, "c", "A", "B")).containsExactly("25000.00", "75000.00");
    }

    @ParameterizedTest
    @ValueSource(strings = {"from=2026-07", "from=2010-01"})
    void ofTheAreaThroughALaggedMean(String start) {
        Scenario town = town(july("""
                inputs: {fuel: {of: area, every: month, unit: $}}
                quantities:
                  month_kwh: sum(sum_of_points(kwh))
                  fuel_rate: fuel / sum_of_pool(month_kwh)
                  fuel_mean: mean_of_months(fuel_rate, trailing(2))
                charges: {c: {kind: formula, quantity: month_kwh, price: 'months_ago(fuel_mean, 1)'}}"""), "A", start, 1000);
        assertThat(withPast(town, "coop", "fuel_rate", 0.03, 0.06).amount("c")).isEqualTo("33480.00");
    }

    @Test
    void aMemberWhoseHistoryIsForgottenHoldsThePoolAndTheHoldNamesTheColumn() {
        Scenario month = town(town(july(KW + LOAD_RATIO), "B", "from=2010-01", 1000), "A", "from=2010-01", 1000);
        assertThat(withPast(month, "A-C", "kw", 1000, 1000).holds())
                .anyMatch(hold -> hold.endsWith("A monthly file can also give it, as kw of each contract for 2026-06."))
                .anyMatch(hold -> hold.startsWith("waits-for-pool: No kwh of B-P for 2026-06"));
    }

    @Test
    void theHistoryOfOneThatJoinsDoesNotMoveTheOthersPast() {
        Scenario month = town(
                july(KW + "  c: {kind: formula, quantity: 'months_ago(sum_of_pool(kw), 1)', price: 1}")
                        .in("2026-06"),
                "A",
                "",
                1000);
        town(give(month, "B-C", "kw", 7000).in("2026-07").everyHour("A-P", KWH, 1000), "B", "", 1000);
        assertThat(amounts(month, "c", "A", "B")).containsExactly("1000.00", "1000.00");
        assertThat(month.notices())
                .singleElement()
                .asString()
                .startsWith("history-outside-pool: History is given for 2026-06");
    }

    @Test
    void aFigureThatTheMetersContradictHoldsEveryBillThatRestsOnIt() {
        Scenario june = july(KW + "  c: {kind: formula, quantity: 'months_ago(sum_of_pool(kw), 1)', price: 1}")
                .in("2026-06");
        town(town(june, "A", "", 1000), "B", "", 1000);
        give(june, "A-C", "kw", 100).in("2026-07").everyHour("B-P", KWH, 1000);
        assertThat(june.holds())
                .anyMatch(hold -> hold.startsWith("waits-for-pool: kw of A-C for 2026-06 comes to 1,000 kW"));

        give(june.in("2026-06"), "A-C", "kw", 1000).in("2026-07");
        assertThat(june.amount("c")).isEqualTo("2000.00");
    }

    @Test
    void aMonthOfHistoryHasNoChargesUnlessTheyAreGivenToo() {
        Scenario town = town(july(KW.replace("charges:", "  paid: charged(demand)\ncharges:") + """
                  demand: {kind: formula, quantity: average, price: 1}
                  refund: {kind: formula, amount: '-months_ago(paid, 1)'}
                """), "A", "", 1000);
        assertThat(withPast(town, "A-C", "kw", 1, 1).holds())
                .singleElement()
                .asString()
                .contains("[Demand] is not known", "as paid of A-C for 2026-06");
        assertThat(withPast(town, "A-C", "paid", 1, 25).amount("refund")).isEqualTo("-25.00");
    }

    @Test
    void itMayBeGivenUnderTheRenewalsId() {
        Scenario town = town(
                        july(KW + "  c: {kind: formula, quantity: average, price: 1}"),
                        "A",
                        "from=2020-01, to=2026-06",
                        1000)
                .contract("A-R", "firm", "")
                .point("A-P", "A-R", "");
        assertThat(withPast(town, "A-R", "kw", 1, 3000).amount("c")).isEqualTo("2000.00");
        assertThat(withPast(town, "A-C", "kw", 1, 5000).holds())
                .singleElement()
                .asString()
                .startsWith("totals-disagree: kw of A-C for 2026-06 is given twice")
                .endsWith("Give the whole month's figure under one of them, and CLEAR the other.");
    }
}
