package org.tailrace.tariff.block;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tailrace.model.Channel.KWH;
import static org.tailrace.model.Channel.LOAD_KWH;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailrace.tariff.Scenario;

/** The three laws of docs/books.md, under a definition. June has 30 days, and the system peaks on the 21st. */
class PointsThatChangeHandsTest {

    private static Scenario measuring(String measure) {
        return Definitions.bare(
                        "2026-06",
                        "demands: {d: {minutes: 60, measure: " + measure + "}}",
                        "charges: {kw: {kind: demand, demand: d, price: 3}}")
                .everyHour("coop", LOAD_KWH, 50_000)
                .hour("coop", LOAD_KWH, "2026-06-21T08:00", 60_000);
    }

    private static List<String> amounts(Scenario month, String charge) {
        return Stream.of("X", "Y")
                .map(customer -> month.of(customer).amount(charge))
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            point-peak       | 1000.00 | 2000.00
            contract-peak    | 1000.00 | 2000.00
            system-peak      | none    | 2000.00
            12-cp, months: 1 | 1000.00 | 2000.00
            """)
    void aPointThatPassesBetweenRunningContractsIsBilledOnce(String measure, String first, String second) {
        Scenario june = measuring(measure).everyHour("P", KWH, 1000);
        june.of("X").contract("X1", "firm", "").point("P", "X1", "to=2026-06-10");
        june.of("Y").contract("Y1", "firm", "").point("P", "Y1", "from=2026-06-11");
        assertThat(amounts(june, "kw")).containsExactly(first, second);
    }

    @Test
    void aCustomerThatHasLeftDoesNotPayOnItsSuccessorsLoad() {
        Scenario june = measuring("system-peak").hours("P", KWH, hour -> hour < 240 ? 1000 : 3000);
        june.of("X").contract("X1", "firm", "to=2026-06-10").point("P", "X1", "");
        june.of("Y").contract("Y1", "firm", "from=2026-06-11").point("P", "Y1", "");
        assertThat(amounts(june, "kw")).containsExactly("none", "6000.00");
    }

    @Test
    void aPointTakesItsRatchetWithIt() {
        Scenario months = measuring("contract-peak, ratchet: {share_pct: 100, months: 1}")
                .everyHour("P", KWH, 1000)
                .everyHour("Q", KWH, 10);
        months.of("X").contract("X1", "firm", "").point("Q", "X1", "").point("P", "X1", "to=2026-06");
        months.in("2026-07")
                .of("Y")
                .contract("Y1", "firm", "")
                .point("P", "Y1", "")
                .everyHour("P", KWH, 500)
                .everyHour("Q", KWH, 10);
        assertThat(amounts(months, "kw")).containsExactly("30.00", "3000.00");
    }

    /** The whole point, at 1,000 kW, would pay $16,200, $1,500, $2,000 and $600. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            kind: energy, per: point, blocks: [{up_to: 100000, price: 0.1}, {price: 0.01}] | 9720.00 | 6480.00
            kind: demand, demand: d, tiers: [{up_to: 500, price: 2}, {price: 1}]           | 900.00  | 600.00
            kind: demand, demand: floored, price: 1                                        | 1200.00 | 800.00
            kind: fixed, per: point, price: 600                                            | 360.00  | 240.00
            kind: fixed, per: point-day, price: 20                                         | 360.00  | 240.00
            """)
    void sharesOfAPointAddUpToTheWhole(String charge, String first, String second) {
        String demands = !charge.contains("demand")
                ? ""
                : charge.contains("floored")
                        ? "demands: {floored: {measure: point-peak, minutes: 60, at_least_kw: 2000}}"
                        : "demands: {d: {measure: point-peak, minutes: 60}}";
        BiFunction<String, String, Scenario> sharing = (one, other) -> {
            Scenario june = Definitions.bare("2026-06", demands, "charges: {c: {" + charge + "}}")
                    .everyHour("P", KWH, 1000);
            june.of("X").contract("X1", "firm", "").point("P", "X1", one);
            return june.of("Y").contract("Y1", "firm", "").point("P", "Y1", other);
        };
        assertThat(amounts(sharing.apply("share_pct=60", "share_pct=40"), "c")).containsExactly(first, second);
        assertThat(sharing.apply("", "").holds()).singleElement().asString().startsWith("shared-point");
    }
}
