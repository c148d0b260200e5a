package org.tailrace.intake.urdb;

import static java.math.BigDecimal.ONE;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailrace.intake.urdb.UrdbFormulas.Charge;
import org.tailrace.model.Decimals;
import org.tailrace.model.Ratio;
import org.tailrace.tariff.Formula;
import tools.jackson.databind.JsonNode;

/** A record's charges and demands, as the lines of a definition. */
final class UrdbCharges {

    static final String BILLING_DEMAND = "billing-demand";
    private static final String BILLING_KVA = "billing_kva";

    private final UrdbRecord urdb;
    private final UrdbCalendar calendar = new UrdbCalendar();
    private final UrdbFormulas formulas = new UrdbFormulas();
    private final List<String> demands = new ArrayList<>();
    private final List<String> charges = new ArrayList<>();
    private boolean usesBillingDemand;
    private boolean usesBillingKva;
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
                        formulas.yaml(),
                        List.of("", "charges:"),
                        charges)
                .flatMap(List::stream)
                .toList();
    }

    private void charge(String name, String title, String kind, Collection<String> keys) {
        charges.addAll(List.of("  " + name + ":", "    title: " + title, "    kind: " + kind));
        keys.forEach(key -> charges.add("    " + key));
    }

    private void formula(Charge charge) {
        charge(
                charge.name(),
                charge.title(),
                "formula",
                Stream.concat(Stream.of("per: point"), charge.keys().stream()).toList());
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
        UrdbBlocks blocks = new UrdbBlocks(urdb, prices, table);
        usesBillingDemand |= blocks.arePerKw();
        if (blocks.needsFormulas()) {
            blocks.charges(formulas, calendar).forEach(this::formula);
            return;
        }
        boolean bySeason =
                IntStream.range(0, 12).allMatch(month -> table.periodsOf(month).size() == 1);
        List<String> keys = new ArrayList<>(List.of("per: point"));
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
        UrdbDemandUnit unit = UrdbDemandUnit.read(urdb, prices, "flatdemandunit");
        if (prices.isFree()) {
            return;
        }
        List<Integer> months = stated.isMissingNode() && prices.periods().size() == 1
                ? Collections.nCopies(12, 0)
                : urdb.list(stated, 12, "flatdemandmonths").stream()
                        .map(cell -> prices.period(urdb, cell, "flatdemandmonths"))
                        .toList();
        SortedSet<Integer> periods = new TreeSet<>(months);
        IntFunction<String> season = period -> "season: " + calendar.season(month -> months.get(month) == period);
        prices.warnOfUnused(urdb, periods);
        usesBillingKva = unit.isKva();
        usesBillingDemand |= !unit.isKva();
        if (unit.isPlain()) {
            charge(
                    "demand",
                    "Demand",
                    "demand",
                    Stream.concat(
                                    Stream.of("demand: " + BILLING_DEMAND),
                                    table(prices, periods, "tiers", season).stream())
                            .toList());
            return;
        }
        String demand = unit.isKva() ? BILLING_KVA : unit.fromKw(formulas, BILLING_DEMAND, "billing", "Billing demand");
        for (int period : periods) {
            Charge whole = periods.size() == 1
                    ? new Charge("demand", "Demand", List.of())
                    : new Charge(
                            "demand-flat-" + (period + 1),
                            "Demand, seasonal period " + (period + 1),
                            List.of(season.apply(period)));
            unit.charges(formulas, whole, demand, prices, period).forEach(this::formula);
        }
    }

    private void timeOfUseDemand() {
        UrdbPrices prices = UrdbPrices.read(urdb, "demandratestructure");
        UrdbDemandUnit unit = UrdbDemandUnit.read(urdb, prices, "demandrateunit");
        if (isFree(prices, "demand")) {
            return;
        }
        UrdbCalendar.Table table = UrdbCalendar.Table.read(urdb, "demand", prices);
        prices.warnOfUnused(urdb, table.periods());
        for (int period : table.periods()) {
            if (!prices.isFree(period)) {
                hasTimeOfUseDemand = true;
                periodDemand(prices, unit, period, calendar.period("demand-period-" + (period + 1), table, period));
            }
        }
    }

    /** The charge has the name of its period. */
    private void periodDemand(UrdbPrices prices, UrdbDemandUnit unit, int period, String name) {
        int number = period + 1;
        String title = "Demand, period " + number;
        String peak = "peak-" + number;
        if (!unit.isKva()) {
            demand(peak, List.of("period: " + name));
        }
        if (unit.isPlain()) {
            charge(
                    name,
                    title,
                    "demand",
                    Stream.concat(Stream.of("demand: " + peak), prices.yaml(period, "tiers").stream())
                            .toList());
            return;
        }
        String words = "Highest demand of period " + number;
        String demand = unit.isKva()
                ? UrdbDemandUnit.peakKva(formulas, "peak_" + number + "_kva", words, kvaMinutes(), name)
                : unit.fromKw(formulas, peak, "peak_" + number, words);
        unit.charges(formulas, new Charge(name, title, List.of()), demand, prices, period)
                .forEach(this::formula);
    }

    /** "0" if the record states none. */
    private String minutes() {
        String minutes = Decimals.plain(urdb.number("demandwindow"));
        if (!List.of("0", "15", "30", "60").contains(minutes)) {
            urdb.refusals.add("demandwindow is " + minutes + ", and demand can be measured over 15, 30 or 60 minutes.");
        }
        return minutes;
    }

    /** A formula cannot follow the readings' length, and an hour would bill too little without a hold. */
    private String kvaMinutes() {
        if (minutes().equals("0")) {
            urdb.warnings.add(
                    "demandwindow is missing, so kVA is measured over 15 minutes, and longer readings hold the bill. If the printed schedule says 30 or 60, add demandwindow to the record and import it again.");
            return "15";
        }
        return minutes();
    }

    private void demand(String name, List<String> keys) {
        String minutes = minutes();
        if (minutes.equals("0")) {
            urdb.warnings.add(
                    "demandwindow is missing, so demand is measured over 15, 30 or 60 minutes as the readings allow. Set `minutes` from the printed schedule.");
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
        } else if (share.signum() != 0 && !(looksBack && (usesBillingDemand || usesBillingKva))) {
            urdb.warnings.add("lookbackpercent is left out: "
                    + (looksBack
                            ? "no charge is on the demand."
                            : "neither lookbackrange nor lookbackmonths names a month."));
        }
        if (!usesBillingDemand && !usesBillingKva) {
            return;
        }
        BigDecimal percent = share.movePointRight(2);
        String months = range.signum() > 0 ? Decimals.plain(range) : "11";
        Optional<String> setIn = looksBack && range.signum() <= 0 ? flaggedSeason() : Optional.empty();
        if (usesBillingDemand) {
            demand(
                    BILLING_DEMAND,
                    looksBack
                            ? List.of("ratchet: {share_pct: " + Decimals.plain(percent) + "%, months: " + months
                                    + setIn.map(season -> ", set_in: " + season).orElse("") + "}")
                            : List.of());
        }
        if (usesBillingKva && looksBack) {
            UrdbDemandUnit.peakKva(formulas, "peak_kva", "Highest demand", kvaMinutes(), "");
            formulas.quantity(
                    BILLING_KVA,
                    "Billing demand",
                    "max(peak_kva, " + formulas.rate("ratchet", "Ratchet", "%", percent)
                            + " * peak_of_months(peak_kva, last(" + months + ")"
                            + setIn.map(season -> ", " + season).orElse("") + "))");
        } else if (usesBillingKva) {
            UrdbDemandUnit.peakKva(formulas, BILLING_KVA, "Billing demand", kvaMinutes(), "");
        }
    }

    /** Empty if every month is flagged. */
    private Optional<String> flaggedSeason() {
        List<Boolean> flags = urdb.list(urdb.get("lookbackmonths"), 12, "lookbackmonths").stream()
                .map(flag -> flag.isBoolean()
                        ? flag.asBoolean()
                        : urdb.number(flag, "lookbackmonths").signum() != 0)
                .toList();
        urdb.warnings.add("lookbackmonths states no length, so the ratchet looks back 11 months.");
        return flags.contains(false) ? Optional.of(calendar.season(flags::get)) : Optional.empty();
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
        urdb.get("coincidentratestructure");
        UrdbRecord apart = urdb.apart();
        if (!UrdbPrices.read(apart, "coincidentratestructure").isFree() || !apart.refusals.isEmpty()) {
            urdb.warnings.add(
                    "coincidentratestructure " + urdb.text("coincidentratestructure")
                            + " is left out, since it needs the system's load. To bill it, add a demand with `measure: system-peak`.");
        }
    }
}
