package org.tailrace.tariff.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.byLessThan;
import static org.tailrace.model.Channel.KWH;
import static org.tailrace.tariff.formula.Members.amounts;
import static org.tailrace.tariff.formula.Members.give;
import static org.tailrace.tariff.formula.Members.july;
import static org.tailrace.tariff.formula.Members.town;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.tailrace.model.Finding;
import org.tailrace.model.Ratio;
import org.tailrace.tariff.Scenario;

/** Figures over all members, and shares. */
class PoolTest {
    private static final String BY_WEIGHT = """
            inputs:
              cost: {of: area, every: month, unit: $}
              weight: {of: contract, every: month, unit: number, negative: yes}
              exempt: {of: contract, every: row, is: flag}
            charges:
              shared: {kind: share, amount: cost, by: weight, when: {exempt: no}}
            """;

    private static final String AT_PEAK = """
            inputs:
              cost: {of: area, every: month, unit: $}
              credit: {of: contract, every: month, unit: $}
            quantities:
              load_kw: demand(sum_of_points(kwh))
              coincident_kw: at_peak(load_kw, sum_of_pool(load_kw))
            charges:
              shared: {kind: share, amount: cost, by: coincident_kw}
              credit: {kind: formula, amount: -credit}
            """;

    /** The towns are A, B, C and so on. */
    private static Scenario weighted(Number cost, Number... weights) {
        Scenario month = give(july(BY_WEIGHT), "coop", "cost", cost);
        for (int index = weights.length - 1; index >= 0; index--) {
            String name = Character.toString('A' + index);
            give(town(month, name, ""), name + "-C", "weight", weights[index]);
        }
        return month;
    }

    private static Scenario atPeak() {
        Scenario month = give(july(AT_PEAK), "coop", "cost", 900);
        town(month, "A", "", 100).hour("A-P", KWH, "2026-07-03T10:00", 400);
        town(month, "B", "", 100).hour("B-P", KWH, "2026-07-09T10:00", 800);
        return give(give(month, "A-C", "credit", 0), "B-C", "credit", 0);
    }

    @Test
    void aTieGoesToTheLowestCustomerAndACreditMirrorsACharge() {
        assertThat(amounts(weighted(100, 1, 1, 1), "shared", "A", "B", "C")).containsExactly("33.34", "33.33", "33.33");
        assertThat(amounts(weighted(-0.05, 1, 1, 1), "shared", "A", "B", "C"))
                .containsExactly("-0.02", "-0.02", "-0.01");
        assertThat(weighted(100, 1, 1, 1)
                        .of("A")
                        .lines("shared")
                        .get(0)
                        .working()
                        .reason())
                .endsWith("This share is rounded up, so that all the shares add up to the cent.");
    }

    @Property(tries = 200, seed = "20270101")
    void sharesAddUpAndEachIsWithinACentOfItsExactPart(@ForAll long seed) {
        Random dice = new Random(seed);
        BigDecimal dollars = BigDecimal.valueOf(dice.nextInt(), 2);
        List<Ratio> weights = Stream.generate(() ->
                        Ratio.of(BigDecimal.valueOf(1 + dice.nextInt(9)), BigDecimal.valueOf(1 + dice.nextInt(9))))
                .limit(1 + dice.nextInt(30))
                .toList();
        Ratio total = weights.stream().reduce(Ratio::plus).orElseThrow();

        List<BigDecimal> shares = Shares.of(dollars, weights, total);

        assertThat(shares.stream().reduce(BigDecimal::add)).contains(dollars);
        for (int index = 0; index < shares.size(); index++) {
            assertThat(shares.get(index))
                    .isCloseTo(
                            weights.get(index).times(dollars).over(total).rounded(9),
                            byLessThan(new BigDecimal("0.01")));
        }
    }

    @Test
    void aNegativeWeightOrNoneAtAllHoldsEverySharerAndNobodyElse() {
        Scenario month = town(weighted(100, 1, -1), "X", "exempt=yes");
        assertThat(month.holds()).isEmpty();
        assertThat(month.of("B").holds())
                .singleElement()
                .asString()
                .startsWith("negative-weight: The charge shared is shared by [Weight], which is -1 for B-C");
        assertThat(month.of("A").holds()).singleElement().asString().startsWith("waits-for-pool: The charge shared");
        assertThat(weighted(100, 0, 0).of("B").holds())
                .singleElement()
                .asString()
                .startsWith("zero-divisor");
        assertThat(weighted(0, 0, -1).of("B").holds()).isEmpty();
    }

    @Test
    void aBillShowsThePoolsTotalsAndNothingOfAnotherMember() {
        Scenario month = atPeak();
        assertThat(amounts(month, "shared", "A", "B")).containsExactly("100.00", "800.00");
        assertThat(month.of("A").bill().toString())
                .contains("900 kW", "in the hour ending 2026-07-09T11:00-05:00")
                .doesNotContain("B-", "800");
    }

    @Test
    void aHoldReachesExactlyTheBillsThatReadWhatIsMissing() {
        Scenario month = town(atPeak(), "C", "", 0);
        assertThat(month.holds()).singleElement().asString().startsWith("missing-month: No credit of C-C");
        assertThat(month.of("A").holds()).isEmpty();

        month.without("C-P", KWH, "2026-07-20T03:00");
        String gap = "kwh of C-P lacks 1 hour (ending 2026-07-20T04:00-05:00). Load the missing readings.";
        assertThat(month.of("A").bill().holds()).containsExactly(new Finding("C-C", "waits-for-pool", gap));
        assertThat(month.of("C").holds()).contains("missing-hours: " + gap);
    }

    @Test
    void readingsThatHoldTheirOwnBillSetNobodysShare() {
        Scenario month = atPeak().hour("B-P", KWH, "2026-07-09T10:00", 800_000);
        assertThat(month.of("A").holds())
                .singleElement()
                .asString()
                .startsWith("waits-for-pool: kwh of B-P is over 10 times");
    }

    @Test
    void aPointThatTwoMembersWouldPayForIsNotCountedTwice() {
        Scenario month = give(atPeak().of("C").contract("C-C", "firm", "").point("B-P", "C-C", ""), "C-C", "credit", 0);
        assertThat(month.of("A").holds())
                .isNotEmpty()
                .allMatch(hold -> hold.startsWith("waits-for-pool: B-P would bear shared more than once"));
    }

    @Test
    void aMembersHoursCountOnlyWhileItIsOne() {
        Scenario month = give(
                town(atPeak(), "C", "from=2026-07-10", 50).hour("C-P", KWH, "2026-07-03T10:00", 490),
                "C-C",
                "credit",
                0);
        assertThat(amounts(month, "shared", "A", "B", "C")).containsExactly("100.00", "800.00", "none");
    }

    @Test
    void aBillListsOnlyTheFirstFewOfWhatOthersLackButAllOfItsOwn() {
        Scenario month = weighted(100, 1);
        IntStream.range(10, 30).forEach(number -> town(month, "T" + number, ""));
        assertThat(month.of("A").holds()).hasSize(11).last().asString().startsWith("pool-incomplete");
        assertThat(month.of("T29").holds())
                .hasSize(12)
                .first()
                .asString()
                .startsWith("missing-month: No weight of T29-C");
    }

    @Test
    void theOtherFiguresOfAPool() {
        Scenario month = july("""
                quantities:
                  kw: peak(demand(sum_of_points(kwh)))
                charges:
                  c:
                    kind: formula
                    quantity: peak_of_pool(kw) + lowest_of_pool(kw, kw > 1 kW) + mean_of_pool(kw) * count_of_pool(kw > 15 kW)
                    price: 1""");
        town(town(town(month, "A", "", 0), "B", "", 10), "C", "", 50);
        assertThat(month.amount("c")).isEqualTo("80.00");
    }

    @Test
    void aFigureFromBeforeThePoolIsGivenOrItsAbsenceIsNoticed() {
        Scenario month = town(july("""
                inputs: {cost: {of: area, every: month, unit: $}}
                quantities:
                  energy: sum(sum_of_points(kwh))
                  factor: cost / sum_of_pool(energy)
                charges: {lagged: {kind: formula, quantity: energy, price: 'months_ago(factor, 2)'}}"""), "A", "", 100);
        assertThat(month.amount("lagged")).isEqualTo("none");
        assertThat(month.notices())
                .containsExactly(
                        "no-earlier-month: Factor of 2026-05 counts as 0, since the pool had no member then. A monthly file can also give it, as factor of coop for 2026-05.");

        give(month.in("2026-05"), "coop", "factor", -0.01).in("2026-07");
        assertThat(month.amount("lagged")).isEqualTo("-744.00");
        assertThat(month.notices()).isEmpty();
    }

    @Test
    void aContractThatPassesToAnotherServiceStaysOneMember() {
        Scenario month = Scenario.defined(
                Members.HEAD.replace("[firm]", "{firm: {charges: [shared]}, other: {charges: [shared]}}") + """
                inputs: {cost: {of: area, every: month, unit: $}}
                charges: {shared: {kind: share, amount: cost, by: peak(demand(sum_of_points(kwh)))}}""",
                "2026-07");
        town(town(give(month, "coop", "cost", 90_000), "B", "", 100), "A", "to=2026-07-15", 100)
                .contract("A-R", "other", "from=2026-07-16")
                .point("A-P", "A-R", "");
        assertThat(month.items("shared")).containsExactly("A-R 45000.00");
        assertThat(month.notices()).isEmpty();
    }

    @Test
    void aWeightForPartOfAMonthIsThatOfItsHoursOrElseIsNoticed() {
        Scenario month = july("""
                inputs:
                  cost: {of: area, every: month, unit: $}
                  green: {of: contract, every: row, is: flag}
                charges:
                  by-hours: {kind: share, amount: cost, by: sum_of_points(kwh), when: {green: yes}}
                  by-days: {kind: share, amount: cost, by: sum(sum_of_points(kwh)), when: {green: yes}}
                  by-head: {kind: share, amount: cost, by: 1}""");
        town(give(month, "coop", "cost", 792), "B", "green=yes, from=2026-07-08", 100);
        assertThat(month.notices())
                .singleElement()
                .asString()
                .startsWith(
                        "weight-of-part-month: B-C runs for only part of 2026-07, and has its whole weight in by-head");

        town(month, "A", "green=no")
                .contract("A-C", "firm", "green=yes, from=2026-07-31")
                .hours("A-P", KWH, hour -> hour < 720 ? 300 : 900);
        // 21,600 kWh of 79,200
        assertThat(month.amount("by-hours")).isEqualTo("216.00");
        assertThat(month.notices())
                .singleElement()
                .asString()
                .startsWith("weight-of-part-month: A-C takes by-days on only some days");
    }
}
