package org.tailrace.tariff;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import org.junit.jupiter.api.Test;
import org.tailrace.model.DeclaredInput;
import org.tailrace.model.Finding;
import org.tailrace.tariff.block.Definitions;
import org.tailrace.tariff.catalog.Catalog;

/** How a rule reads the first ten hours of a declared column. */
class DeclaredHoursTest {
    private final Scenario town = Scenario.defined(Definitions.HEAD + """
                    inputs:
                      node_price: {of: point, every: hour, unit: $/MWh}
                      returned_kwh: {of: contract, every: hour, unit: kWh, optional: yes}
                    charges: {fee: {kind: fixed, per: month, price: 1}}
                    """, "2026-01")
            .contract("C", "firm", "")
            .point("P", "C", "share_pct=50");
    private final Outcome outcome = new Outcome();

    private Hourly read(String id, String column) {
        Catalog catalog = Catalog.of(town.inputs().registers());
        Billing billing = Billing.compute(
                catalog.ofStep(Catalog.DEFINED_STEP).get(0), "A", town.month().yearMonth(), town.inputs(), Past.NONE);
        DeclaredInput input = (DeclaredInput) catalog.hourlyColumn(column).orElseThrow();
        BitSet hours = new BitSet();
        hours.set(0, 10);
        Hourly read =
                new Metering(billing, outcome).declared(billing.contracts().get(0), id, input, hours);
        assertThat(billing.reads().has(id, input)).isTrue();
        return read;
    }

    @Test
    void itGivesThoseHoursWithNoShare() {
        town.hours("P", "node_price", hour -> hour == 20 ? null : 3);

        assertThat(read("P", "node_price").values().sum()).isEqualByComparingTo("30");
        assertThat(outcome.holds()).isEmpty();
    }

    @Test
    void anAbsentHourHoldsUnlessTheColumnIsOptional() {
        town.hours("P", "node_price", hour -> hour == 4 ? null : 3);

        assertThat(read("C", "returned_kwh").values().sum()).isZero();
        read("P", "node_price");
        assertThat(outcome.holds())
                .singleElement()
                .extracting(Finding::reason)
                .asString()
                .startsWith("node_price of P lacks 1 hour");
    }
}
