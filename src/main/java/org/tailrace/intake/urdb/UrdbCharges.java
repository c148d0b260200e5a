package org.tailrace.intake.urdb;

import static java.math.BigDecimal.ONE;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailrace.model.Decimals;
import org.tailrace.model.Ratio;
import org.tailrace.tariff.Formula;
import tools.jackson.databind.JsonNode;

/** A record's charges and demands, as the lines of a definition. */
final class UrdbCharges {

    private static final String BILLING_DEMAND = "billing-demand";

    private final UrdbRecord urdb;
    private final UrdbCalendar calendar = new UrdbCalendar();
    private final List<String> demands = new ArrayList<>();
    private final List<String> charges = new ArrayList<>();
    private boolean usesBillingDemand;
    private boolean hasTimeOfUseDemand;

    UrdbCharges(UrdbRecord urdb) {
        this.urdb = urdb;
        fixed();
        energy();
        fuelAdjustment();
        flatDemand();
        timeOfUseDemand();
        billingDemand();
        if (charges.isEmpty()) {
            urdb.refusals.add("It has no charge that can be billed. Ask the API for detail=full.");
        }
        needingOtherData();
        minimum();
    }

    List<String> yaml() {
        return Stream.of(
                        calendar.yaml(),
                        demands.isEmpty() ? List.<String>of() : List.of("", "demands:"),
                        demands,
                        List.of("", "charges:"),
                        charges)
                .flatMap(List::stream)
                .toList();
    }

    private void charge(String name, String title, String kind, Collection<String> keys) {
        charges.addAll(List.of("  " + name + ":", "    title: " + title, "    kind: " + kind));
        keys.forEach(key -> charges.add("    " + key));
    }

    private void fixed() {
        BigDecimal first = either("fixedchargefirstmeter", "fixedmonthlycharge");
        BigDecimal further = urdb.number("fixedchargeeaaddl");
        String unit = unitOf("fixedchargefirstmeter", "fixedchargeunits");
        if (first.compareTo(further) != 0) {
            charge(
                    "fixed",
                    "Fixed charge",
                    "fixed",
                    monthly("per: month", "price", first.subtract(further), unit, "`per: day`"));
        }
        if (further.signum() != 0) {
            charges.add("  # The first meter pays this too, so the fixed charge is the record's less this one.");
            charge(
                    "fixed-meter",
                    "Meter charge",
                    "fixed",
                    monthly("per: point", "price", further, unit, "`per: point-day`"));
        }
    }

    private void minimum() {
        BigDecimal amount = either("mincharge", "minmonthlycharge");
        String unit = unitOf("mincharge", "minchargeunits");
        if (urdb.has("annualmincharge") || (amount.signum() != 0 && unit.equals("$/year"))) {
            urdb.refusals.add((amount.signum() != 0 && unit.equals("$/year") ? "mincharge" : "annualmincharge")
                    + " is a minimum for a year, and only one for a month can be billed.");
        } else if (amount.signum() != 0) {
            charge("minimum", "Minimum bill", "minimum", monthly("of: all", "amount", amount, unit, "`per: day`"));
        }
    }

    /** Older records have another field for it, which is always by the month. */
    private BigDecimal either(String field, String older) {
        if (urdb.has(field) && urdb.has(older) && urdb.number(field).compareTo(urdb.number(older)) != 0) {
            urdb.refusals.add(field + " and " + older + " differ. Remove the one that is out of date.");
        }
        return urdb.has(older) ? urdb.number(older) : urdb.number(field);
    }

    private String unitOf(String field, String unitField) {
        String unit = urdb.text(unitField);
        if (urdb.has(field) && unit.isEmpty()) {
            urdb.warnings.add(unitField + " is missing, so " + field + " is taken to be for a month.");
        } else if (urdb.has(field) && !List.of("$/month", "$/day", "$/year").contains(unit)) {
            urdb.refusals.add(unitField + " is " + unit + ". Only $/month, $/day and $/year are understood.");
        }
        return urdb.has(field) ? unit : "$/month";
    }

    private static List<String> monthly(String first, String key, BigDecimal amount, String unit, String byDay) {
        String stated = Decimals.plain(amount);
        return switch (unit) {
            case "$/day" ->
                List.of(
                        first,
                        "# The record's " + stated + " a day, × 365 ÷ 12. To bill true days, write " + byDay + " and `"
                                + key + ": " + stated + "`.",
                        key + ": "
                                + Decimals.plain(
                                        Ratio.of(amount.multiply(BigDecimal.valueOf(365)), Formula.MONTHS_OF_A_YEAR)
                                                .toRate()));
            case "$/year" ->
                List.of(
                        first,
                        "# The record's " + stated + " a year, ÷ 12.",
                        key + ": "
                                + Decimals.plain(Ratio.of(amount, Formula.MONTHS_OF_A_YEAR)
                                        .toRate()));
            default -> List.of(first, key + ": " + stated);
        };
    }

    private void energy() {
        UrdbPrices prices = UrdbPrices.read(urdb, "energyratestructure");
        if (isFree(prices, "energy")) {
            return;
        }
        UrdbCalendar.Table table = UrdbCalendar.Table.read(urdb, "energy", prices);
        prices.warnOfUnused(urdb, table.periods());
        boolean bySeason =
                IntStream.range(0, 12).allMatch(month -> table.periodsOf(month).size() == 1);
        List<String> keys = new ArrayList<>(List.of("per: point"));
        for (int period : table.periods()) {
            Set<String> units = prices.units(period);
            if (units.size() > 1 || !List.of("kWh", "kWh/kW").containsAll(units)) {
                urdb.refusals.add("energyratestructure has blocks in " + String.join(" and ", units)
                        + ". A period's blocks must all be in kWh, or all in kWh/kW.");
            } else if (!units.isEmpty()
                    && IntStream.range(0, 12)
                            .mapToObj(table::periodsOf)
                            .anyMatch(all -> all.contains(period) && all.size() > 1)) {
                urdb.refusals.add(
                        "energyratestructure has blocks in a month of several periods, and does not say whether each period fills its own.");
            }
            usesBillingDemand |= units.contains("kWh/kW");
        }
        if (usesBillingDemand) {
            keys.add("demand: " + BILLING_DEMAND);
        }
        keys.addAll(table(
                prices,
                table.periods(),
                "blocks",
                period -> bySeason
                        ? "season: "
                                + calendar.season(
                                        month -> table.periodsOf(month).contains(period))
                        : "period: " + calendar.period("period-" + (period + 1), table, period)));
        charge("energy", "Energy", "energy", keys);
    }

    /** The schedules of a structure that charges nothing change no money. */
    private boolean isFree(UrdbPrices prices, String kind) {
        urdb.get(kind + "weekdayschedule");
        urdb.get(kind + "weekendschedule");
        return prices.isFree();
    }

    private static List<String> table(
            UrdbPrices prices, SortedSet<Integer> periods, String steps, IntFunction<String> when) {
        if (periods.size() == 1) {
            return prices.yaml(periods.first(), steps);
        }
        List<String> lines = new ArrayList<>(List.of("prices:"));
        for (int period : periods) {
            lines.add("  - " + when.apply(period));
            prices.yaml(period, steps).forEach(line -> lines.add("    " + line));
        }
        return lines;
    }

    private void fuelAdjustment() {
        String field = "fueladjustmentsmonthly";
        if (urdb.has(field)) {
            List<String> months = urdb.list(urdb.get(field), 12, field).stream()
                    .map(price -> Decimals.plain(urdb.number(price, field)))
                    .toList();
            charge(
                    "energy-fuel",
                    "Fuel adjustment",
                    "energy",
                    Stream.concat(
                                    Stream.of("prices:"),
                                    months.stream()
                                            .distinct()
                                            .map(
                                                    price -> "  - {season: "
                                                            + calendar.season(month -> months.get(month)
                                                                    .equals(price)) + ", price: " + price + "}"))
                            .toList());
            urdb.warnings.add(field + " is billed alike in every year. Replace it with each month's own figure.");
        }
    }

    private void flatDemand() {
        UrdbPrices prices = UrdbPrices.read(urdb, "flatdemandstructure");
        JsonNode stated = urdb.get("flatdemandmonths");
        if (isPricedInKw(prices, "flatdemandunit")) {
            List<Integer> months = stated.isMissingNode() && prices.periods().size() == 1
                    ? Collections.nCopies(12, 0)
                    : urdb.list(stated, 12, "flatdemandmonths").stream()
                            .map(cell -> prices.period(urdb, cell, "flatdemandmonths"))
                            .toList();
            prices.warnOfUnused(urdb, Set.copyOf(months));
            usesBillingDemand = true;
            charge(
                    "demand",
                    "Demand",
                    "demand",
                    Stream.concat(
                                    Stream.of("demand: " + BILLING_DEMAND),
                                    table(
                                            prices,
                                            new TreeSet<>(months),
                                            "tiers",
                                            period ->
                                                    "season: " + calendar.season(month -> months.get(month) == period))
                                            .stream())
                            .toList());
        }
    }

    private void timeOfUseDemand() {
        UrdbPrices prices = UrdbPrices.read(urdb, "demandratestructure");
        boolean free = isFree(prices, "demand");
        if (!isPricedInKw(prices, "demandrateunit") || free) {
            return;
        }
        UrdbCalendar.Table table = UrdbCalendar.Table.read(urdb, "demand", prices);
        prices.warnOfUnused(urdb, table.periods());
        for (int period : table.periods()) {
            if (!prices.isFree(period)) {
                String name = "demand-period-" + (period + 1);
                hasTimeOfUseDemand = true;
                demand("peak-" + (period + 1), List.of("period: " + calendar.period(name, table, period)));
                charge(
                        name,
                        "Demand, period " + (period + 1),
                        "demand",
                        Stream.concat(Stream.of("demand: peak-" + (period + 1)), prices.yaml(period, "tiers").stream())
                                .toList());
            }
        }
    }

    private boolean isPricedInKw(UrdbPrices prices, String unitField) {
        // Where the charge states no unit, that of the rate's limits is the only evidence.
        String field = urdb.has(unitField) ? unitField : "demandunits";
        String unit = urdb.text(field);
        if (!prices.isFree() && !unit.isEmpty() && !unit.equals("kW")) {
            urdb.refusals.add(field + " is " + unit + ", and only demand in kW can be billed.");
        }
        return !prices.isFree();
    }

    private void demand(String name, List<String> keys) {
        String minutes = Decimals.plain(urdb.number("demandwindow"));
        if (minutes.equals("0")) {
            urdb.warnings.add(
                    "demandwindow is missing, so demand is measured over 15, 30 or 60 minutes as the readings allow. Set `minutes` from the printed schedule.");
        } else if (!List.of("15", "30", "60").contains(minutes)) {
            urdb.refusals.add("demandwindow is " + minutes + ", and demand can be measured over 15, 30 or 60 minutes.");
        }
        demands.addAll(List.of(
                "  " + name + ":",
                "    measure: point-peak",
                "    minutes: " + (minutes.equals("0") ? "shortest" : minutes)));
        keys.forEach(key -> demands.add("    " + key));
    }

    private void billingDemand() {
        urdb.get("demandwindow");
        if (urdb.has("demandratchetpercentage")) {
            urdb.refusals.add("demandratchetpercentage states a ratchet, but not over which months it looks back.");
        }
        BigDecimal share = urdb.number("lookbackpercent");
        BigDecimal range = urdb.number("lookbackrange");
        boolean flagged = urdb.has("lookbackmonths");
        boolean looksBack = share.signum() != 0 && (range.signum() != 0 || flagged);
        if (looksBack && hasTimeOfUseDemand) {
            urdb.refusals.add(
                    "lookbackpercent stands beside demandratestructure, and does not say whether each period looks back on its own peaks.");
        } else if (share.signum() < 0
                || share.compareTo(ONE) > 0
                || range.signum() < 0
                || range.stripTrailingZeros().scale() > 0) {
            urdb.refusals.add("lookbackpercent must be a fraction from 0 to 1, and lookbackrange a count of months.");
        } else if (share.signum() != 0 && !(looksBack && usesBillingDemand)) {
            urdb.warnings.add("lookbackpercent is left out: "
                    + (looksBack
                            ? "no charge is on the demand."
                            : "neither lookbackrange nor lookbackmonths names a month."));
        }
        if (usesBillingDemand) {
            demand(
                    BILLING_DEMAND,
                    looksBack
                            ? List.of("ratchet: {share_pct: " + Decimals.plain(share.movePointRight(2)) + "%, "
                                    + (range.signum() > 0 ? "months: " + Decimals.plain(range) : flaggedMonths()) + "}")
                            : List.of());
        }
    }

    private String flaggedMonths() {
        List<Boolean> flags = urdb.list(urdb.get("lookbackmonths"), 12, "lookbackmonths").stream()
                .map(flag -> flag.isBoolean()
                        ? flag.asBoolean()
                        : urdb.number(flag, "lookbackmonths").signum() != 0)
                .toList();
        urdb.warnings.add("lookbackmonths states no length, so the ratchet looks back 11 months.");
        return "months: 11" + (flags.contains(false) ? ", set_in: " + calendar.season(flags::get) : "");
    }

    private void needingOtherData() {
        BigDecimal reactive = urdb.number("demandreactivepowercharge");
        if (reactive.signum() != 0) {
            urdb.warnings.add("demandreactivepowercharge (" + Decimals.dollars(reactive)
                    + "/kvar) is left out, since it needs kvarh readings. The definition shows how to add it.");
            charges.addAll(List.of(
                    "  # With kvarh readings, take the # off the next line, and check it against the printed schedule.",
                    "  # demand-reactive: {kind: reactive-demand, minutes: shortest, price: " + Decimals.plain(reactive)
                            + "}"));
        }
        urdb.get("coincidentrateunit");
        urdb.get("coincidentschedule");
        // No record that was measured has this spelling, but a copy that does has always been accepted.
        urdb.get("coincidentrateschedule");
        if (!UrdbPrices.read(urdb, "coincidentratestructure").isFree()) {
            urdb.warnings.add(
                    "coincidentratestructure " + urdb.text("coincidentratestructure")
                            + " is left out, since it needs the system's load. To bill it, add a demand with `measure: system-peak`.");
        }
    }
}
