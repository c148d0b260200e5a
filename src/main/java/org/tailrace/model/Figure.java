package org.tailrace.model;

import java.math.BigDecimal;

/** One input of a charge as an analyst would quote it: what it is, its value with the unit, and where it is from. */
public record Figure(String name, String value, String source) {

    public static Figure of(String name, BigDecimal value, String unit, String source) {
        return new Figure(name, Decimals.withUnit(value, unit), source);
    }
}
