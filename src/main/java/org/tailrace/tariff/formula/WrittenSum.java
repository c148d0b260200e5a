package org.tailrace.tariff.formula;

import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import org.tailrace.model.Decimals;
import org.tailrace.tariff.Rate;

/** Dollar figures added and subtracted, with the arithmetic written out. */
public final class WrittenSum {

    private final StringBuilder text = new StringBuilder();
    private BigDecimal value = ZERO;

    public void plus(Rate term) {
        add(term.value());
    }

    public void add(BigDecimal dollars) {
        text.append(
                isEmpty()
                        ? Decimals.dollars(dollars)
                        : (dollars.signum() < 0 ? " − " : " + ") + Decimals.dollars(dollars.abs()));
        value = value.add(dollars);
    }

    public boolean isEmpty() {
        return text.isEmpty();
    }

    public BigDecimal value() {
        return value;
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
