package org.tailrace.intake.urdb;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tailrace.model.Decimals;

/** The rates and quantities that a definition's formulas name. Each is written once, however many charges use it. */
final class UrdbFormulas {

    private final Map<String, List<String>> rates = new LinkedHashMap<>();
    private final Map<String, List<String>> quantities = new LinkedHashMap<>();

    /** A charge of the kind {@code formula}. */
    record Charge(String name, String title, List<String> keys) {}

    /** Gives back the name. */
    String rate(String name, String title, String unit, BigDecimal value) {
        // A high price for energy, or a percentage up to 1, is taken only with its unit.
        boolean needsUnit =
                unit.equals("%") || (unit.equals("$/kWh") && value.abs().compareTo(BigDecimal.ONE) > 0);
        rates.putIfAbsent(
                name,
                List.of("  " + name + ": {title: '" + title + "', unit: " + (unit.equals("%") ? "'%'" : unit)
                        + ", value: " + Decimals.plain(value) + (needsUnit ? " " + unit : "") + "}"));
        return name;
    }

    /** Gives back the name. {@code more} are further lines, such as a unit or a comment. */
    String quantity(String name, String title, String formula, String... more) {
        List<String> lines = new ArrayList<>(List.of("  " + name + ":", "    title: " + title));
        List.of(more).forEach(line -> lines.add("    " + line));
        lines.add("    is: " + formula);
        quantities.putIfAbsent(name, lines);
        return name;
    }

    /** The part of a quantity that lies in one step, from 0. The last step has no limit. */
    static String step(String quantity, List<String> limits, int step) {
        if (limits.isEmpty()) {
            return quantity;
        }
        if (step == 0) {
            return "min(" + quantity + ", " + limits.get(0) + ")";
        }
        return step == limits.size()
                ? "max(" + quantity + " - " + limits.get(step - 1) + ", 0)"
                : "block(" + quantity + ", " + limits.get(step - 1) + ", " + limits.get(step) + ")";
    }

    List<String> yaml() {
        List<String> lines = new ArrayList<>();
        if (!rates.isEmpty()) {
            lines.addAll(List.of("", "rates:"));
            rates.values().forEach(lines::addAll);
        }
        if (!quantities.isEmpty()) {
            lines.addAll(List.of("", "quantities:"));
            quantities.values().forEach(lines::addAll);
        }
        return lines;
    }
}
