package org.tailrace.tariff.block;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tailrace.model.Channel.KWH;
import static org.tailrace.tariff.block.Definitions.bare;
import static org.tailrace.tariff.block.Definitions.town;

import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailrace.model.Charge;
import org.tailrace.model.Measure;
import org.tailrace.tariff.Scenario;

class FixedAndTotalChargesTest {

    private static final String[] TAXED = {
        "demands: {agreed: {measure: contracted, term: contract_kw}}",
        "charges:",
        "  base: {kind: fixed, per: month, price: 300}",
        "  least: {kind: minimum, amount: 600, price: 0.90, demand: agreed, of: all}",
        "  tax: {kind: percentage, pct: 10, of: all, when: {exempt: no}}"
    };

    /** The contract runs for 10 of 30 days, with two points of which one has transformation. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            per: month                           | 10.00
            per: day                             | 300.00
            per: point                           | 20.00
            per: point-day, points: transformation | 300.00
            per: month, times: contract_kw       | 30.00
            per: month, season: winter           | none
            per: month, from: 2026-06-26         | 5.00
            """)
    void aFixedChargeGoesByDays(String keys, String amount) {
        Scenario june = bare("2026-06", "charges: {f: {kind: fixed, price: 30, " + keys + "}}")
                .contract("C", "firm", "from=2026-06-21, contract_kw=3")
                .point("P", "C", "transformation=yes")
                .point("Q", "C", "");
        assertThat(june.amount("f")).isEqualTo(amount);
    }

    @Test
    void aTaxIsOnTheMinimumWhichIsTheGreaterOfItsFloors() {
        Scenario large = town("2026-06", TAXED);
        assertThat(List.of(large.amount("least"), large.amount("tax"))).containsExactly("600.00", "90.00");
        Scenario small = bare("2026-06", TAXED).contract("C", "firm", "contract_kw=100, exempt=yes");
        assertThat(List.of(small.amount("least"), small.amount("tax"))).containsExactly("300.00", "none");
    }

    @Test
    void eachContractHasItsOwnTotalsAndFigures() {
        Scenario june =
                town("2026-06", TAXED).contract("D", "firm", "from=2026-06-16").rate("t.tax.pct", "5", "item=D");
        assertThat(june.items("least")).containsExactly("C 600.00", "D 150.00");
        assertThat(june.items("tax")).containsExactly("C 90.00", "D 15.00");
    }

    /** The first half of June has 360 × 1 kWh, and the second 360 × 9: $360 together, against a minimum of $600. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            600 | C 120.00, D 120.00 | C 15.60, D 44.40
            300 |                    | C 3.60, D 32.40
            """)
    void aContractAndItsRenewalMeetOneMinimum(int floor, String least, String tax) {
        Scenario june = bare(
                        "2026-06",
                        "charges:",
                        "  e: {kind: energy, per: contract, price: 0.10}",
                        "  least: {kind: minimum, amount: " + floor + ", of: all}",
                        "  tax: {kind: percentage, pct: 10, of: all}")
                .contract("C", "firm", "to=2026-06-15")
                .point("P", "C", "")
                .contract("D", "firm", "from=2026-06-16")
                .point("P", "D", "")
                .hours("P", KWH, hour -> hour < 360 ? 1 : 9);

        assertThat(String.join(", ", june.items("least"))).isEqualTo(least == null ? "" : least);
        assertThat(String.join(", ", june.items("tax"))).isEqualTo(tax);
    }

    @Test
    void aContractThatIsSplitInTwoLeavesEachPartItsOwnMinimum() {
        Scenario june = bare("2026-06", TAXED)
                .contract("C", "firm", "to=2026-06-15, contract_kw=100")
                .contract("D", "firm", "from=2026-06-16, contract_kw=1000")
                .contract("E", "firm", "from=2026-06-16, contract_kw=100");

        assertThat(june.items("least")).containsExactly("C 150.00", "D 300.00", "E 150.00");
    }

    @Test
    void aContractThatLacksANewTermIsHeld() {
        String yaml = Definitions.HEAD.replace("exempt: flag", "level: [low, high]")
                + "charges: {f: {kind: fixed, per: month, price: 1, when: {level: low}}}";
        assertThat(Scenario.defined(yaml, "2026-06").contract("C", "firm", "").holds())
                .singleElement()
                .asString()
                .startsWith("missing-term");
    }

    @Test
    void aMonthBeforeTheTariffIsHeld() {
        assertThat(town("2025-12", TAXED).holds()).anyMatch(hold -> hold.startsWith("schedule-not-in-force"));
    }

    @Test
    void anAddedChargeFollowsTheBuiltInOnesFromItsDate() {
        String yaml = """
                tariff: ee-23
                schedule: EE-23
                from: 2021-04
                provider: {id: swpa}
                services: [swpa-excess]
                charges:
                  grid-fee: {kind: energy, energy: excess_kwh, price: 0.6 mills/kWh}
                  surcharge: {kind: percentage, pct: 10, of: [excess-energy, grid-fee]}
                """;
        Measure excess = new Measure("excess_kwh");
        Scenario scenario = Scenario.defined(yaml, "2021-03")
                .contract("C", "swpa-excess", "")
                .monthly("C", excess, 100_000);
        assertThat(scenario.bill().charges()).extracting(Charge::amount).containsExactly(new BigDecimal("940.00"));
        assertThat(scenario.in("2021-04").monthly("C", excess, 100_000).bill().charges())
                .extracting(line -> line.type().name() + " " + line.amount())
                .containsExactly("excess-energy 940.00", "grid-fee 60.00", "surcharge 100.00");
    }
}
