package org.tailrace.intake.urdb;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.tailrace.intake.urdb.UrdbFormulas.Charge;
import org.tailrace.intake.urdb.UrdbPrices.Limit;
import org.tailrace.intake.urdb.UrdbPrices.Tier;
import org.tailrace.model.Decimals;

/** The unit in which a structure prices demand, and the formulas that bill any but kW for a month. */
record UrdbDemandUnit(String power, boolean daily) {

    private static final UrdbDemandUnit KW = new UrdbDemandUnit("kW", false);
    private static final BigDecimal KW_PER_HP = new BigDecimal("0.746");

    /** About $60 a month. Records have a month's price under a daily unit, which would be billed thirty times over. */
    private static final BigDecimal HIGHEST_DAILY_PRICE = BigDecimal.valueOf(2);

    /** Says what is assumed of it, or why it is refused. */
    static UrdbDemandUnit read(UrdbRecord urdb, UrdbPrices prices, String unitField) {
        // Where the charge states no unit, that of the rate's limits is the only evidence.
        String field = urdb.has(unitField) ? unitField : "demandunits";
        String text = urdb.text(field);
        if (prices.isFree() || text.isEmpty()) {
            return KW;
        }
        String said = field + " is " + text;
        if (!text.matches("(kW|kVA|hp)( daily)?")) {
            urdb.refusals.add(said + ". Only kW, kVA and hp are understood, for a month or daily.");
            return KW;
        }
        UrdbDemandUnit unit = new UrdbDemandUnit(text.replace(" daily", ""), text.endsWith(" daily"));
        if (!unit.isPlain() && !field.equals(unitField)) {
            urdb.warnings.add(unitField + " is missing, so " + prices.field() + " is taken to be in " + text + ", as "
                    + field + " is.");
        }

        if (unit.isKva()) {
            urdb.warnings.add(
                    said
                            + ", so demand is the highest kVA from kwh and kvarh, lagging or leading, and a bill without kvarh is held. NREL's engine bills kW instead, which is less.");
        } else if (unit.power.equals("hp")) {
            urdb.warnings.add(
                    said
                            + ", so demand is the measured kW ÷ " + KW_PER_HP
                            + ". NREL's engine bills each kW as one hp. Check that the printed schedule does not mean the horsepower that is connected.");
        }
        if (unit.daily) {
            urdb.warnings.add(
                    said
                            + ", so the month's highest demand pays the price for each day of the month. NREL's engine bills the price once. Check that the printed schedule does not mean each day's own peak.");
            prices.periods().stream()
                    .flatMap(List::stream)
                    .filter(tier -> tier.price().abs().compareTo(HIGHEST_DAILY_PRICE) > 0)
                    .findFirst()
                    .ifPresent(tier -> urdb.refusals.add(said + ", but " + Decimals.dollars(tier.price())
                            + " looks like the price for a month. Correct the unit or the price."));
        }
        return unit;
    }

    /** Whether the kind {@code demand} can bill it. */
    boolean isPlain() {
        return equals(KW);
    }

    boolean isKva() {
        return power.equals("kVA");
    }

    /** Names the highest kVA over the clock's intervals of so many minutes, in a period unless that is empty. */
    static String peakKva(UrdbFormulas formulas, String name, String title, String minutes, String period) {
        formulas.quantity("real_kw", "Real power", "max(" + power("kwh", minutes) + ", 0)");
        formulas.quantity("reactive_kvar", "Reactive power", power("kvarh", minutes));
        formulas.quantity(
                "apparent_kva", "Apparent power", "sqrt(real_kw * real_kw + reactive_kvar * reactive_kvar, 3)");
        return formulas.quantity(name, title, "peak(apparent_kva" + (period.isEmpty() ? "" : ", " + period) + ")");
    }

    private static String power(String column, String minutes) {
        return switch (minutes) {
            case "60" -> "demand(" + column + ")";
            case "30" -> "demand(by_half_hour(" + column + "))";
            default -> "demand(by_quarter(" + column + "))";
        };
    }

    /** Names a demand in kW as this unit has it. */
    String fromKw(UrdbFormulas formulas, String demand, String name, String title) {
        return power.equals("hp")
                ? formulas.quantity(
                        name + "_hp",
                        title + " in hp",
                        demand + " / " + formulas.rate("kw-per-hp", "One horsepower", "kW/hp", KW_PER_HP),
                        "unit: hp")
                : demand;
    }

    /** One for each tier of a period. Each begins with the name, the title and the keys of {@code whole}. */
    List<Charge> charges(UrdbFormulas formulas, Charge whole, String demand, UrdbPrices prices, int period) {
        List<String> limits = new ArrayList<>();
        for (Limit limit : prices.limits(period)) {
            int tier = limits.size() + 1;
            limits.add(formulas.rate(
                    whole.name() + "-limit-" + tier, whole.title() + ", limit of tier " + tier, power, limit.max()));
        }
        List<Charge> charges = new ArrayList<>();
        for (Tier tier : prices.periods().get(period)) {
            int index = charges.size();
            String name = whole.name() + (limits.isEmpty() ? "" : "-tier-" + (index + 1));
            String title = whole.title() + (limits.isEmpty() ? "" : ", tier " + (index + 1));
            String price = formulas.rate(
                    name + "-price",
                    title.replace("Demand", "Price of demand"),
                    "$/" + power + (daily ? "-day" : "-month"),
                    tier.price());
            List<String> keys = new ArrayList<>(whole.keys());
            keys.add("quantity: " + UrdbFormulas.step(demand, limits, index));
            keys.add("price: " + price + (daily ? " * days_in_month" : ""));
            charges.add(new Charge(name, title, keys));
        }
        return charges;
    }
}
