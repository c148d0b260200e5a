package org.tailrace.model;

import java.math.BigDecimal;
import java.time.YearMonth;

/**
 * Where the metered energy that was loaded for an area and a month went. The three parts add up to it.
 *
 * @param billedKwh at points of accounts that have been billed for the month
 * @param heldKwh at points of accounts that have not
 */
public record Reconciliation(
        YearMonth month,
        String area,
        BigDecimal loadedKwh,
        BigDecimal billedKwh,
        BigDecimal heldKwh,
        BigDecimal noContractKwh) {
    public Reconciliation plus(Reconciliation other) {
        return new Reconciliation(
                month,
                area,
                loadedKwh.add(other.loadedKwh),
                billedKwh.add(other.billedKwh),
                heldKwh.add(other.heldKwh),
                noContractKwh.add(other.noContractKwh));
    }
}
