package org.tailrace.model;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;

/** Numbers as people read them, the same in every locale. */
public final class Decimals {
    private Decimals() {}

    /** {@code 1234.5}: for files. */
    public static String plain(BigDecimal value) {
        return value.stripTrailingZeros().toPlainString();
    }

    /** {@code 1,234.5}. */
    public static String grouped(BigDecimal value) {
        return withCommas(plain(value));
    }

    /** {@code 1,234.50}: at least two decimals, and more where the value has them. */
    public static String money(BigDecimal value) {
        return withCommas(shortest(value, 2).toPlainString());
    }

    /** With no zeros at its end beyond so many decimals. */
    @Internal
    public static BigDecimal shortest(BigDecimal value, int leastDecimals) {
        BigDecimal shortest = value.stripTrailingZeros();
        return shortest.setScale(Math.max(leastDecimals, shortest.scale()));
    }

    /** {@code $1,234.50}, {@code -$0.0021}. */
    public static String dollars(BigDecimal value) {
        return (value.signum() < 0 ? "-$" : "$") + money(value.abs());
    }

    /** {@code 52,000 kW}, {@code $4.50/kW-month}, {@code 1.5%}. */
    public static String withUnit(BigDecimal value, String unit) {
        if (unit.startsWith("$")) {
            return dollars(value) + unit.substring(1);
        }
        return grouped(value) + (unit.isEmpty() || unit.equals("%") ? unit : " " + unit);
    }

    /** {@code 1 hour}, {@code 1,200 hours}. */
    public static String count(long count, String noun) {
        return withCommas(Long.toString(count)) + " " + noun + (count == 1 ? "" : "s");
    }

    private static String withCommas(String plain) {
        StringBuilder text = new StringBuilder(plain);
        int firstDigit = plain.startsWith("-") ? 1 : 0;
        int point = plain.indexOf('.');
        for (int at = (point < 0 ? plain.length() : point) - 3; at > firstDigit; at -= 3) {
            text.insert(at, ',');
        }
        return text.toString();
    }

    /** {@code +970.00}, {@code -12.50}. */
    @Internal
    public static String change(BigDecimal amount) {
        return (amount.signum() > 0 ? "+" : "") + money(amount);
    }

    /** {@code A, B, C and 4 more}. */
    @Internal
    public static String firstFew(List<String> names, int most) {
        return String.join(", ", names.subList(0, Math.min(most, names.size())))
                + (names.size() > most ? " and " + (names.size() - most) + " more" : "");
    }

    @Internal
    public static <T> BigDecimal sum(Collection<T> items, Function<T, BigDecimal> figure) {
        return items.stream().map(figure).reduce(BigDecimal.ZERO, BigDecimal::add);
    }
}
