package org.tailrace.intake.urdb;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Decimals;
import tools.jackson.databind.JsonNode;

/** One of a record's structures: for each period, its tiers. */
record UrdbPrices(String field, List<List<Tier>> periods) {

    /** {@code max} is null for the last. */
    record Tier(@Nullable BigDecimal max, String unit, BigDecimal price) {}

    /** Where a tier ends. */
    record Limit(BigDecimal max, String unit) {

        boolean isPerKw() {
            return unit.startsWith("kWh/kW");
        }

        boolean isDaily() {
            return unit.endsWith(" daily");
        }
    }

    static UrdbPrices read(UrdbRecord urdb, String field) {
        JsonNode structure = urdb.get(field);
        if (!structure.isMissingNode()
                && !(structure.isArray()
                        && structure.values().stream()
                                .allMatch(period -> period.isArray()
                                        && period.values().stream().allMatch(JsonNode::isObject)))) {
            urdb.refusals.add(field + " must be a list of periods, each a list of tiers.");
            return new UrdbPrices(field, List.of());
        }
        return new UrdbPrices(
                field,
                structure.isArray()
                        ? structure.values().stream()
                                .map(period -> tiers(urdb, field, period))
                                .toList()
                        : List.of());
    }

    private static List<Tier> tiers(UrdbRecord urdb, String field, JsonNode period) {
        List<Tier> tiers = new ArrayList<>();
        BigDecimal below = ZERO;
        // Limits in different units cannot be compared, and UrdbBlocks refuses them for that.
        boolean comparable = !field.startsWith("energy")
                || period.values().stream()
                                .limit(Math.max(0, period.size() - 1))
                                .map(UrdbPrices::unitOf)
                                .distinct()
                                .count()
                        <= 1;
        for (JsonNode tier : period) {
            tier.propertyNames().stream()
                    .filter(key ->
                            !List.of("rate", "adj", "max", "unit", "sell").contains(key))
                    .forEach(key -> urdb.refusals.add(
                            field + " has a tier with the key " + key + ", which is not understood."));
            boolean last = tiers.size() + 1 == period.size();
            BigDecimal max = last ? null : urdb.number(tier.path("max"), field + " max");
            if (max != null && max.compareTo(comparable ? below : ZERO) <= 0) {
                urdb.refusals.add(field + " has a tier whose max is missing, or not above that of the tier before.");
            } else if (last && tier.hasNonNull("max")) {
                urdb.warnings.add(field + " has a last tier with a max. It is billed as open, with no limit.");
            }
            if (!tier.hasNonNull("rate") && !tier.hasNonNull("adj")) {
                urdb.warnings.add(field + " has a tier with no rate, which is billed at 0.");
            }
            if (urdb.number(tier.path("sell"), field + " sell").signum() != 0) {
                urdb.warnings.add(
                        "sell is left out. An hour of energy sent out holds the bill, until the definition says what it earns.");
            }
            tiers.add(new Tier(
                    max,
                    unitOf(tier),
                    urdb.number(tier.path("rate"), field + " rate")
                            .add(urdb.number(tier.path("adj"), field + " adj"))));
            below = max == null ? below : max;
        }
        return tiers;
    }

    private static String unitOf(JsonNode tier) {
        return tier.path("unit").asString("kWh");
    }

    boolean isFree() {
        return IntStream.range(0, periods.size()).allMatch(this::isFree);
    }

    boolean isFree(int period) {
        return periods.get(period).stream().allMatch(tier -> tier.price.signum() == 0);
    }

    /** The period that a cell of a schedule names. */
    int period(UrdbRecord urdb, JsonNode cell, String schedule) {
        if (!cell.isNumber()
                || !cell.canConvertToInt()
                || cell.decimalValue().stripTrailingZeros().scale() > 0
                || cell.asInt() < 0
                || cell.asInt() >= periods.size()
                || periods.get(cell.asInt()).isEmpty()) {
            urdb.refusals.add(schedule + " names a period that " + field + " does not price.");
            return 0;
        }
        return cell.asInt();
    }

    void warnOfUnused(UrdbRecord urdb, Set<Integer> used) {
        IntStream.range(0, periods.size())
                .filter(period -> !used.contains(period) && !isFree(period))
                .forEach(period -> urdb.warnings.add(
                        "Period " + (period + 1) + " of " + field + " has a price but no hour, so it is left out."));
    }

    List<Limit> limits(int period) {
        return periods.get(period).stream()
                .flatMap(tier -> Stream.ofNullable(tier.max).map(max -> new Limit(max, tier.unit)))
                .toList();
    }

    /** The units of a period's limits. */
    Set<String> units(int period) {
        return limits(period).stream().map(Limit::unit).collect(Collectors.toCollection(TreeSet::new));
    }

    /** A period's price as the lines of a definition. {@code steps} is the word for several. */
    List<String> yaml(int period, String steps) {
        List<Tier> tiers = periods.get(period);
        if (tiers.size() == 1) {
            return List.of("price: " + price(tiers.get(0)));
        }
        return Stream.concat(
                        Stream.of(steps + ":"),
                        tiers.stream()
                                .map(tier -> "  - {"
                                        + (tier.max == null
                                                ? ""
                                                : (steps.equals("blocks") && tier.unit.equals("kWh/kW")
                                                                ? "up_to_per_kw: "
                                                                : "up_to: ")
                                                        + Decimals.plain(tier.max) + ", ")
                                        + "price: " + price(tier) + "}"))
                .toList();
    }

    /** A definition takes a high price for energy only with its unit. */
    private String price(Tier tier) {
        return Decimals.plain(tier.price)
                + (field.startsWith("energy") && tier.price.abs().compareTo(ONE) > 0 ? " $/kWh" : "");
    }
}
