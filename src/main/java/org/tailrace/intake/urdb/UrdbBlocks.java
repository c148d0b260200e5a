package org.tailrace.intake.urdb;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.tailrace.intake.urdb.UrdbFormulas.Charge;
import org.tailrace.intake.urdb.UrdbPrices.Limit;
import org.tailrace.intake.urdb.UrdbPrices.Tier;

/**
 * Blocks of energy that the kind {@code energy} cannot state: those by the day, and those that several periods share. As
 * in NREL's engine, the whole month's energy fills them, and every hour has the same part of its energy in each.
 */
final class UrdbBlocks {

    private static final List<String> UNITS = List.of("kWh", "kWh/kW", "kWh daily", "kWh/kW daily");

    private final UrdbRecord urdb;
    private final UrdbPrices prices;
    private final UrdbCalendar.Table table;
    private final List<List<Limit>> sets;
    private boolean needsFormulas;

    UrdbBlocks(UrdbRecord urdb, UrdbPrices prices, UrdbCalendar.Table table) {
        this.urdb = urdb;
        this.prices = prices;
        this.table = table;
        this.sets = table.periods().stream()
                .map(prices::limits)
                .filter(limits -> !limits.isEmpty())
                .distinct()
                .toList();
        table.periods().forEach(period -> checkUnits(prices.units(period)));
        IntStream.range(0, 12).mapToObj(table::periodsOf).forEach(this::checkMonth);
    }

    private void checkUnits(Set<String> units) {
        if (units.size() > 1 || !UNITS.containsAll(units)) {
            urdb.refusals.add("energyratestructure has blocks in " + String.join(" and ", units)
                    + ". A period's blocks must all be in one of " + String.join(", ", UNITS) + ".");
        } else if (units.stream().anyMatch(unit -> unit.endsWith(" daily"))) {
            needsFormulas = true;
            urdb.warnings.add(
                    "energyratestructure has daily blocks. As in NREL's engine, each limit is multiplied by the month's days, and the month's energy fills it. No day is counted alone.");
        }
    }

    private void checkMonth(Set<Integer> periods) {
        Set<List<Limit>> limits =
                new HashSet<>(periods.stream().map(prices::limits).toList());
        if (limits.size() > 1) {
            urdb.refusals.add(
                    "energyratestructure has different blocks in a month of several periods, and does not say whether each period fills its own.");
        } else if (periods.size() > 1 && !limits.contains(List.of())) {
            needsFormulas = true;
            urdb.warnings.add(
                    "energyratestructure has blocks in a month of several periods. As in NREL's engine, the whole month's energy fills them, and the periods share each block by their energy. Check that the printed schedule does not give each period its own.");
        }
    }

    boolean needsFormulas() {
        return needsFormulas;
    }

    boolean arePerKw() {
        return sets.stream().flatMap(List::stream).anyMatch(Limit::isPerKw);
    }

    /** One for each block of each period. */
    List<Charge> charges(UrdbFormulas formulas, UrdbCalendar calendar) {
        formulas.quantity(
                "taken_kwh",
                "Energy taken",
                "require(kwh >= 0, kwh)",
                "# The record does not say what energy sent out earns, so an hour of it holds the bill.");
        formulas.quantity("month_kwh", "Energy of the month", "sum(taken_kwh)");
        List<Charge> charges = new ArrayList<>();
        boolean several = table.periods().size() > 1;
        for (int period : table.periods()) {
            String own = "period-" + (period + 1);
            String energy = several ? "if(" + calendar.period(own, table, period) + ", taken_kwh, 0)" : "taken_kwh";
            List<Tier> tiers = prices.periods().get(period);
            List<String> parts = parts(formulas, prices.limits(period));
            for (int block = 0; block < tiers.size(); block++) {
                String name = "energy" + (several ? "-" + own : "") + (parts.isEmpty() ? "" : "-block-" + (block + 1));
                String words =
                        (several ? ", period " + (period + 1) : "") + (parts.isEmpty() ? "" : ", block " + (block + 1));
                String price = formulas.rate(
                        name + "-price",
                        "Price of energy" + words,
                        "$/kWh",
                        tiers.get(block).price());
                charges.add(new Charge(
                        name,
                        "Energy" + words,
                        List.of(
                                "quantity: " + energy + (parts.isEmpty() ? "" : " * " + parts.get(block)),
                                "price: " + price)));
            }
        }
        return charges;
    }

    /** Names the part of the month's energy that lies in each block. */
    private List<String> parts(UrdbFormulas formulas, List<Limit> limits) {
        if (limits.isEmpty()) {
            return List.of();
        }
        int set = sets.indexOf(limits) + 1;
        String prefix = sets.size() > 1 ? "set_" + set + "_block_" : "block_";
        String suffix = sets.size() > 1 ? " of set " + set : "";
        List<String> ends = new ArrayList<>();
        for (Limit limit : limits) {
            String name = prefix + (ends.size() + 1);
            String words = "block " + (ends.size() + 1) + suffix;
            String rate = formulas.rate(
                    name.replace('_', '-') + "-limit",
                    "Limit of " + words,
                    (limit.isPerKw() ? "kWh/kW-" : "kWh/") + (limit.isDaily() ? "day" : "month"),
                    limit.max());
            ends.add(formulas.quantity(
                    name + "_end",
                    "End of " + words,
                    rate + (limit.isPerKw() ? " * " + UrdbCharges.BILLING_DEMAND : "")
                            + (limit.isDaily() ? " * days_in_month" : "") + " * point_part_of_month"));
        }
        return IntStream.rangeClosed(0, limits.size())
                .mapToObj(block -> formulas.quantity(
                        prefix + (block + 1) + "_part",
                        "Part of the energy in block " + (block + 1) + suffix,
                        "if(month_kwh > 0, " + UrdbFormulas.step("month_kwh", ends, block) + " / month_kwh, 0)",
                        "unit: '%'"))
                .toList();
    }
}
