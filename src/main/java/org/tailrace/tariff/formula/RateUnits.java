package org.tailrace.tariff.formula;

import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The ways to write the unit of a rate. */
public final class RateUnits {

    private static final Pattern UNIT = Pattern.compile("(\\$|mills?|cents?|\u00a2)?/?(?:([kmg])(w.*))?");

    private RateUnits() {}

    /** The power of ten that turns a value into its rate's own unit: -3 from mills/kWh or $/MWh to $/kWh. */
    public static Optional<Integer> shift(String unit, String ownUnit) {
        String given = tidy(unit);
        String own = tidy(ownUnit);
        if (given.equals(own)) {
            return Optional.of(0);
        }
        Matcher from = UNIT.matcher(given);
        Matcher to = UNIT.matcher(own);
        if (!from.matches()
                || !to.matches()
                || (from.group(1) == null) != (to.group(1) == null)
                || !Objects.equals(from.group(3), to.group(3))) {
            return Optional.empty();
        }
        return Optional.of(power(from) - power(to));
    }

    private static int power(Matcher unit) {
        int size = unit.group(2) == null ? 0 : 3 * "kmg".indexOf(unit.group(2));
        String money = unit.group(1);
        if (money == null) {
            return size;
        }
        return (money.equals("$") ? 0 : money.startsWith("mill") ? -3 : -2) - size;
    }

    private static String tidy(String unit) {
        return unit.toLowerCase(Locale.ROOT)
                .replace(" per ", "/")
                .replaceAll("usd|dollars?", "\\$")
                .replaceAll("percent|pct", "%")
                .replaceAll("[-/ .]", "")
                .replaceFirst("wmo$", "wmonth")
                .replaceFirst("w(hour|hr)$", "wh");
    }
}
