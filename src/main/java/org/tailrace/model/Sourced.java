package org.tailrace.model;

import java.math.BigDecimal;

/** A number, and the file and row or the tariff section that it comes from. */
public record Sourced(BigDecimal value, String source) {

    public Figure as(String name, String unit) {
        return Figure.of(name, value, unit, source);
    }
}
