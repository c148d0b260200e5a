package org.tailrace.tariff.definition;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tailrace.tariff.block.PriceRow;
import org.tailrace.tariff.block.TimeOfUse;

/** Reads a charge's price: one, or a table by season and period, each of which may be in blocks or tiers. */
record PriceReader(TariffCalendar calendar, TariffRates rates, LocalDate begins, Shape shape, String unit) {

    /** What a kind of charge allows, by its part of the schema and its word for steps. */
    enum Shape {
        FIXED("fixed-price", "", ""),
        ENERGY("energy-price", "blocks", "kWh"),
        DEMAND("demand-price", "tiers", "kW");

        private final String row;
        private final String steps;
        private final String limitUnit;

        Shape(String row, String steps, String limitUnit) {
            this.row = row;
            this.steps = steps;
            this.limitUnit = limitUnit;
        }
    }

    /** A table must price each of the charge's hours once, since a gap or an overlap would go unseen on a bill. */
    List<PriceRow> read(Keys charge, TariffRates.Group figures, TimeOfUse hours) {
        Optional<YamlValue> table = charge.find("prices");
        if (table.isEmpty()) {
            return List.of(row(charge, figures, hours));
        }
        List<PriceRow> rows = new ArrayList<>();
        TimeOfUse left = hours;
        for (YamlValue stated : table.get().list()) {
            TimeOfUse unpriced = left;
            PriceRow row = Keys.read(stated, shape.row, keys -> {
                TimeOfUse own = shape == Shape.ENERGY
                        ? calendar.season(keys, "season").and(calendar.period(keys, "period"))
                        : calendar.months(keys, "season");
                TimeOfUse when = hours.and(own);
                if (when.isEmpty() || !when.without(unpriced).isEmpty()) {
                    throw stated.fault(
                            when.isEmpty()
                                    ? "This price applies to no hour."
                                    : "This price and an earlier one both apply to "
                                            + when.without(unpriced).example() + ". Each hour has one price.");
                }
                return row(keys, figures.of(own.name()), when);
            });
            rows.add(row);
            left = left.without(row.when());
        }
        if (!left.isEmpty()) {
            throw table.get().fault("No price applies to " + left.example() + ". Add one, which may be 0.");
        }
        return rows;
    }

    private PriceRow row(Keys keys, TariffRates.Group figures, TimeOfUse when) {
        if (!keys.has(shape.steps)) {
            return new PriceRow(
                    when, List.of(new PriceRow.Step(null, figures.figure(keys, "price", unit, "4.50"))), false);
        }
        List<YamlValue> stated = keys.get(shape.steps, "").list();
        boolean perKw = stated.get(0).entries().keySet().stream().anyMatch(key -> key.is("up_to_per_kw"));
        String limit = perKw ? "up_to_per_kw" : "up_to";
        String noun = shape.steps.substring(0, shape.steps.length() - 1);
        List<PriceRow.Step> steps = new ArrayList<>();
        for (YamlValue each : stated) {
            TariffRates.Group own = figures.of(noun + " " + (steps.size() + 1));
            boolean last = steps.size() + 1 == stated.size();
            steps.add(Keys.read(each, noun, step -> {
                if (last && step.has(limit)) {
                    throw each.fault("The last " + noun + " takes all the rest, so it has no " + limit
                            + ". If the rest is free, add a " + noun + " with the price 0.");
                }
                return new PriceRow.Step(
                        last ? null : own.figure(step, limit, perKw ? "kWh/kW" : shape.limitUnit, "1000"),
                        own.figure(step, "price", unit, "4.50"));
            }));
            if (steps.size() > 1
                    && limitOf(steps.get(steps.size() - 1))
                            .flatMap(upper ->
                                    limitOf(steps.get(steps.size() - 2)).filter(lower -> upper.compareTo(lower) <= 0))
                            .isPresent()) {
                throw each.fault(limit + " counts from 0, and must be above that of the " + noun
                        + " before. For \"the next 500\" after the first 1000, write 1500.");
            }
        }
        return new PriceRow(when, steps, perKw);
    }

    private Optional<BigDecimal> limitOf(PriceRow.Step step) {
        return Optional.ofNullable(step.upTo()).flatMap(limit -> rates.valueOn(limit, begins));
    }
}
