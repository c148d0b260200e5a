package org.tailrace.tariff.definition;

import static java.util.Objects.requireNonNull;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Holder;
import org.tailrace.model.Measure;
import org.tailrace.tariff.Demand;
import org.tailrace.tariff.DemandWindow;
import org.tailrace.tariff.block.BillingDemand;
import org.tailrace.tariff.block.DemandMeasure;
import org.tailrace.tariff.block.DemandRule;
import org.tailrace.tariff.block.TimeOfUse;
import org.tailrace.tariff.demand.Coincidence;
import org.tailrace.tariff.formula.Formulas;
import org.tailrace.tariff.formula.Node;

/** Reads a definition's {@code demands}. */
final class DemandReader {

    private static final List<String> MEASURES =
            List.of("point-peak", "contract-peak", "system-peak", "12-cp", "contracted");
    private static final Map<String, RoundingMode> ROUNDINGS =
            Map.of("nearest", RoundingMode.HALF_UP, "up", RoundingMode.UP, "down", RoundingMode.DOWN);

    private final TariffCalendar calendar;
    private final TariffRates rates;
    private final TariffServices services;
    private final Map<String, BillingDemand> demands = new LinkedHashMap<>();
    private final Map<String, YamlValue> unused = new LinkedHashMap<>();
    private final Map<String, String> titles = new HashMap<>();
    private final Map<Measure, Holder> figures = new LinkedHashMap<>();

    DemandReader(TariffCalendar calendar, TariffRates rates, TariffServices services) {
        this.calendar = calendar;
        this.rates = rates;
        this.services = services;
    }

    BillingDemand read(YamlValue named, Keys keys) {
        String name = named.name();
        String title = keys.text("title", DefinitionReader.titleOf(name));
        TariffRates.Group figure = rates.group(name, title, keys.text("section", ""), named);
        String kind = keys.get("measure", "point-peak").oneOf(MEASURES);
        DemandWindow window =
                kind.equals("contracted") ? DemandWindow.HOURLY : window(keys, calendar.period(keys, "period"));
        DemandMeasure measure = switch (kind) {
            case "contracted" ->
                new DemandMeasure.Contracted(services.quantity(keys.get("term", "contract_demand_kw")));
            case "system-peak" -> new DemandMeasure.SystemPeak(coincidence(name, keys, figure, window));
            case "12-cp" ->
                new DemandMeasure.TwelveCp(
                        coincidence(name, keys, figure, window), figure.orElse(keys, "months", "months", "12"));
            case "point-peak" ->
                new DemandMeasure.OwnPeak(
                        true,
                        metered(window, window.period().isEmpty() ? Measure.PEAK_KW : ownFigure(name, Holder.POINT)));
            default -> new DemandMeasure.OwnPeak(false, metered(window, ownFigure(name, Holder.CONTRACT)));
        };
        List<DemandRule> rules = new ArrayList<>();
        if (kind.endsWith("-peak")) {
            keys.find("power_factor")
                    .ifPresent(value -> rules.add(Keys.read(
                            value, "demand-power-factor", own -> powerFactor(own, figure.of("power factor"), window))));
            keys.find("ratchet")
                    .ifPresent(value ->
                            rules.add(Keys.read(value, "ratchet", own -> ratchet(own, figure.of("ratchet"), title))));
        }
        keys.find("loss_pct").ifPresent(value -> rules.add(new DemandRule.Losses(figure.figure(value, "%"))));
        keys.find("at_least_kw").ifPresent(value -> rules.add(new DemandRule.Floor(figure.figure(value, "kW"), null)));
        for (YamlValue floor : keys.find("at_least").map(YamlValue::list).orElse(List.of())) {
            rules.add(Keys.read(floor, "at-least", own -> {
                BillingDemand other = comparable(own.get("demand", "contract-demand"), measure);
                return new DemandRule.Floor(figure.of(other.name()).orElse(own, "share_pct", "%", "100"), other);
            }));
        }
        keys.find("above").ifPresent(value -> rules.add(new DemandRule.Above(comparable(value, measure))));
        keys.find("round_to_kw")
                .ifPresent(value -> rules.add(new DemandRule.Rounding(
                        figure.figure(value, "kW"),
                        requireNonNull(ROUNDINGS.get(
                                keys.get("rounding", "nearest").oneOf(new TreeSet<>(ROUNDINGS.keySet())))))));
        BillingDemand demand = new BillingDemand(name, measure, rules);
        demands.put(name, demand);
        titles.put(name, title);
        unused.put(name, named);
        return demand;
    }

    /** The length is never assumed, since an hour's demand is lower than that of its quarters. */
    static DemandWindow window(Keys keys, TimeOfUse period) {
        String minutes = keys.get("minutes", "15").oneOf(List.of("15", "30", "60", "shortest"));
        return new DemandWindow(
                minutes.equals("shortest") ? DemandWindow.SHORTEST : Integer.parseInt(minutes),
                period.name(),
                period.name().isEmpty() ? ClockMonth::allHours : period::hoursIn);
    }

    static Demand metered(DemandWindow window, Measure figure) {
        return new Demand(
                Demand.METERED.basis(), Demand.METERED.key(), Demand.METERED.deducted(), List.of(figure), window);
    }

    Coincidence coincidence(String name, Keys keys, TariffRates.Group figure, DemandWindow window) {
        return new Coincidence(
                figure.optional(keys, "net_of_federal", "yes|no"),
                window,
                window.period().isEmpty() ? Measure.COINCIDENT_KW : ownFigure(name, Holder.CONTRACT),
                true);
    }

    /** No column of {@code monthly} stands for such a demand, so it gets one. */
    private Measure ownFigure(String name, Holder holder) {
        Measure figure = new Measure(name.replace('-', '_') + "_kw");
        figures.put(figure, holder);
        return figure;
    }

    private static DemandRule powerFactor(Keys keys, TariffRates.Group figure, DemandWindow window) {
        return new DemandRule.PowerFactor(
                figure.figure(keys, "target_pct", "%", "95"),
                keys.get("measured", "over-month")
                        .oneOf(List.of("over-month", "at-peak"))
                        .equals("at-peak"),
                keys.get("method", "ratio")
                        .oneOf(List.of("ratio", "one-for-one"))
                        .equals("ratio"),
                window);
    }

    private DemandRule ratchet(Keys keys, TariffRates.Group figure, String title) {
        return new DemandRule.Ratchet(
                figure.figure(keys, "share_pct", "%", "80"),
                figure.figure(keys, "months", "months", "11"),
                calendar.months(keys, "set_in"),
                title);
    }

    private BillingDemand comparable(YamlValue name, DemandMeasure measure) {
        BillingDemand other = use(name);
        if (other.measure().isOfPoint() != measure.isOfPoint()) {
            throw name.fault(
                    "A demand of each point and one of the whole contract cannot be set against each other. Measure both by contract-peak, or both by point-peak.");
        }
        if (other.withOthers().limit(20).count() == 20) {
            throw name.fault("A demand can rest on fewer than 20 others.");
        }
        return other;
    }

    BillingDemand use(YamlValue name) {
        unused.remove(name.text());
        return name.among(demands, "demand");
    }

    Node asNode(String name, Formulas formulas) {
        unused.remove(name);
        return requireNonNull(demands.get(name)).asNode(formulas, requireNonNull(titles.get(name)));
    }

    Map<String, BillingDemand> all() {
        return demands;
    }

    Collection<YamlValue> unused() {
        return unused.values();
    }

    Map<Measure, Holder> monthlyFigures() {
        return figures;
    }
}
