package org.tailrace.tariff.definition;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.tailrace.model.Channel;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Days;
import org.tailrace.model.Holder;
import org.tailrace.model.Measure;
import org.tailrace.model.Term;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.block.BillingDemand;
import org.tailrace.tariff.block.Block;
import org.tailrace.tariff.block.ChargeNames;
import org.tailrace.tariff.block.DemandCharge;
import org.tailrace.tariff.block.DemandMeasure;
import org.tailrace.tariff.block.EnergyBasis;
import org.tailrace.tariff.block.EnergyCharge;
import org.tailrace.tariff.block.FixedCharge;
import org.tailrace.tariff.block.Heading;
import org.tailrace.tariff.block.HourlyPriceCharge;
import org.tailrace.tariff.block.MinimumBill;
import org.tailrace.tariff.block.PercentageCharge;
import org.tailrace.tariff.block.PowerFactorCharge;
import org.tailrace.tariff.block.PriceRow;
import org.tailrace.tariff.block.ReactiveDemandCharge;
import org.tailrace.tariff.block.TimeOfUse;
import org.tailrace.tariff.demand.PowerFactorPenalty;

/** Reads a definition's {@code charges}, in order. But for a formula, a charge may refer only to those above it. */
final class ChargeReader {

    private static final List<String> KINDS = List.of(
            "fixed",
            "energy",
            "hourly-price",
            "demand",
            "power-factor",
            "reactive-demand",
            "minimum",
            "percentage",
            "load-ratio-share",
            "reservations",
            "ancillary",
            "imbalance",
            "unreserved-use",
            "formula",
            "share");
    private static final List<String> CHANNELS = Arrays.stream(Channel.values())
            .filter(channel ->
                    channel.holder() != Holder.AREA && channel.column().endsWith("kwh"))
            .map(Channel::column)
            .toList();

    /** {@code of}, events, late charges and the job's accounts use these names. */
    private static final List<String> RESERVED = List.of(
            "all",
            "pass-through",
            "adjustment",
            "late-interest",
            "late-penalty",
            "cash",
            "unbilled",
            "receivable",
            "revenue");

    private final TariffCalendar calendar;
    private final TariffRates rates;
    private final TariffServices services;
    private final DemandReader demands;
    private final Days term;
    private final ChargeList charges;
    private final FormulaReader formulas;
    private final OpenAccessReader openAccess;

    /** A charge while it is read. {@code terms} gathers those that it needs of a contract. */
    record Stated(Keys keys, Heading heading, TariffRates.Group figures, Set<Term> terms) {}

    ChargeReader(
            String tariff,
            Days term,
            TariffCalendar calendar,
            TariffRates rates,
            TariffServices services,
            DemandReader demands,
            ChargeList charges,
            FormulaReader formulas) {
        this.charges = charges;
        this.formulas = formulas;
        this.calendar = calendar;
        this.rates = rates;
        this.services = services;
        this.demands = demands;
        this.term = term;
        this.openAccess = new OpenAccessReader(tariff, calendar, rates, services, demands, charges.blocks());
    }

    Block read(YamlValue name, YamlValue body) {
        String kind = body.entries().values().stream()
                .filter(value -> value.key().equals("kind"))
                .findFirst()
                .orElseThrow(() ->
                        name.fault(name.text() + " needs a kind, which is one of: " + String.join(", ", KINDS) + "."))
                .oneOf(KINDS);
        Block block = Keys.read(body, kind, keys -> {
            Stated charge = stated(name, kind, keys);
            Block read = block(kind, charge);
            services.requireTerms(name, charge.heading.services(), charge.terms);
            return read;
        });
        for (ChargeType type : block.charges()) {
            if (charges.isTaken(type.name(), block.heading().services()) || RESERVED.contains(type.name())) {
                throw name.fault(
                        "The name " + type.name()
                                + " is taken. Give each charge a name of its own, and state imbalance and unreserved use once.");
            }
        }
        charges.add(name.name(), block);
        return block;
    }

    private Stated stated(YamlValue name, String kind, Keys keys) {
        keys.get("kind", kind);
        ChargeType type = new ChargeType(
                name.name(), keys.text("title", DefinitionReader.titleOf(name.name())), keys.text("section", ""));
        TariffRates.Group figures = rates.group(type.name(), type.title(), type.section(), name);
        Map<Term, String> conditions = services.conditions(keys);
        RateName charged = keys.has("from") || keys.has("to") || services.addsToBuiltIn()
                ? figures.fixed("charged", "yes|no", "yes", CalendarWords.term(keys, term), "")
                : null;
        TimeOfUse season = kind.equals("energy") || kind.equals("hourly-price")
                ? calendar.season(keys, "season")
                : calendar.months(keys, "season");
        String points = keys.find("points")
                .map(flag -> flag.oneOf(List.of("transformation", "radial")))
                .orElse("");
        return new Stated(
                keys,
                new Heading(type, services.taking(name), conditions, points, season, charged),
                figures,
                new HashSet<>(conditions.keySet()));
    }

    private Block block(String kind, Stated charge) {
        Keys keys = charge.keys;
        Heading heading = charge.heading;
        TariffRates.Group figures = charge.figures;
        return switch (kind) {
            case "fixed" -> fixed(charge);
            case "energy" -> energy(charge);
            case "hourly-price" ->
                new HourlyPriceCharge(
                        heading,
                        basis(charge, false),
                        heading.season().and(calendar.period(keys, "period")),
                        figures.orElse(keys, "share_pct", "%", "100"),
                        figures.orElse(keys, "adder", "$/kWh", "0"));
            case "demand" ->
                new DemandCharge(
                        heading,
                        demand(charge, keys.get("demand", "billing-demand"), demands),
                        prices(charge, PriceReader.Shape.DEMAND, "$/kW-month", heading.season()));
            case "power-factor" ->
                new PowerFactorCharge(
                        heading,
                        new PowerFactorPenalty(
                                heading.type(),
                                figures.figure(keys, "minimum_pct", "%", "95"),
                                figures.figure(keys, "price", "$/kWh", "0.10")));
            case "reactive-demand" ->
                new ReactiveDemandCharge(
                        heading,
                        DemandReader.metered(DemandReader.window(keys, calendar.always()), Measure.PEAK_KW),
                        figures.orElse(keys, "free_pct", "%", "0"),
                        figures.figure(keys, "price", "$/kvar-month", "0.50"));
            case "minimum" -> minimum(charge);
            case "percentage" -> new PercentageCharge(heading, figures.figure(keys, "pct", "%", "5"), base(charge));
            case "formula" -> formulas.formula(charge);
            case "share" -> formulas.share(charge);
            default -> openAccess.read(kind, charge);
        };
    }

    private List<PriceRow> prices(Stated charge, PriceReader.Shape shape, String unit, TimeOfUse hours) {
        return new PriceReader(calendar, rates, term.from(), shape, unit).read(charge.keys, charge.figures, hours);
    }

    private Block fixed(Stated charge) {
        FixedCharge.Per per = charge.keys.get("per", "month").oneOf(FixedCharge.Per.class);
        Term times = charge.keys.find("times").map(services::quantity).orElse(null);
        Optional.ofNullable(times).ifPresent(charge.terms::add);
        requireByPoint(charge, per.isByPoint());
        String unit = "$/" + (times == null ? "" : "unit-") + (per.isDaily() ? "day" : "month");
        return new FixedCharge(
                charge.heading, per, prices(charge, PriceReader.Shape.FIXED, unit, charge.heading.season()), times);
    }

    private Block energy(Stated charge) {
        Keys keys = charge.keys;
        List<PriceRow> prices = prices(
                charge,
                PriceReader.Shape.ENERGY,
                "$/kWh",
                charge.heading.season().and(calendar.period(keys, "period")));
        EnergyBasis basis =
                basis(charge, prices.stream().anyMatch(row -> row.steps().size() > 1));
        BillingDemand demand = prices.stream().anyMatch(PriceRow::perKw)
                ? demand(charge, keys.get("demand", "billing-demand"), demands)
                : null;
        if (demand != null
                && (basis.byPoint()
                        ? !demand.measure().isOfPoint()
                        : demand.measure().isOfPoint() && basis.channel().holder() != Holder.POINT)) {
            throw keys.get("demand", "")
                    .fault(
                            "Blocks of each point need a point-peak, and those of a contract's own energy a demand of the contract. Change `per`, or the demand's measure.");
        }
        return new EnergyCharge(charge.heading, basis, prices, demand);
    }

    /** Whose energy fills the blocks changes the amount, so with blocks it is never assumed. */
    private EnergyBasis basis(Stated charge, boolean inBlocks) {
        Keys keys = charge.keys;
        Channel channel = Channel.valueOf(keys.find("energy")
                .map(column -> column.oneOf(CHANNELS))
                .orElse("kwh")
                .toUpperCase(Locale.ROOT));
        boolean ofPoints = channel.holder() == Holder.POINT;
        requireByPoint(charge, ofPoints);
        return new EnergyBasis(
                channel,
                ofPoints
                        && (!(inBlocks || keys.has("per"))
                                || keys.get("per", "point")
                                        .oneOf(List.of("point", "contract"))
                                        .equals("point")),
                charge.figures.optional(keys, "loss_pct", "%"),
                keys.find("exports")
                        .map(word -> word.oneOf(EnergyBasis.Exports.class))
                        .orElse(EnergyBasis.Exports.HOLD),
                services.addsToBuiltIn());
    }

    static BillingDemand demand(Stated charge, YamlValue name, DemandReader demands) {
        BillingDemand demand = demands.use(name);
        requireByPoint(charge, demand.measure().isOfPoint());
        demand.withOthers().forEach(each -> {
            if (each.measure() instanceof DemandMeasure.Contracted contracted) {
                charge.terms.add(contracted.term());
            }
        });
        return demand;
    }

    private static void requireByPoint(Stated charge, boolean byPoint) {
        if (!byPoint && charge.keys.has("points")) {
            throw charge.keys
                    .get("points", "")
                    .fault("points has no effect on a charge that is not by the point. Remove it.");
        }
    }

    private Block minimum(Stated charge) {
        Keys keys = charge.keys;
        boolean onDemand = keys.has("price") || keys.has("demand");
        boolean daily = (keys.has("amount") || !onDemand)
                && keys.find("per")
                        .map(per -> per.oneOf(List.of("month", "day")))
                        .orElse("month")
                        .equals("day");
        return new MinimumBill(
                charge.heading,
                keys.has("amount") || !onDemand
                        ? charge.figures.figure(keys, "amount", daily ? "$/day" : "$/month", "5000")
                        : null,
                daily,
                onDemand ? charge.figures.figure(keys, "price", "$/kW-month", "2.00") : null,
                onDemand ? demand(charge, keys.get("demand", "contract-demand"), demands) : null,
                base(charge));
    }

    /** The lines that a minimum or a percentage is taken of. */
    private ChargeNames base(Stated charge) {
        Set<String> taking = charge.heading.services();
        ChargeNames above = charges.allAbove(taking);
        YamlValue of = charge.keys.get("of", "all");
        if (above.inOrder().get().findAny().isEmpty()) {
            throw of.fault("No charge of its services stands above this one. Put it below those that it is taken of.");
        }
        return of.is("all")
                ? above
                : ChargeNames.of(of.list().stream()
                        .flatMap(name -> charges.linesOf(name, taking).stream())
                        .collect(Collectors.toCollection(LinkedHashSet::new)));
    }
}
