package org.tailrace.tariff.definition;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Increment;
import org.tailrace.tariff.DemandWindow;
import org.tailrace.tariff.RateDefinition;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.block.AncillaryCharge;
import org.tailrace.tariff.block.BillingDemand;
import org.tailrace.tariff.block.Block;
import org.tailrace.tariff.block.CapacityPrices;
import org.tailrace.tariff.block.Heading;
import org.tailrace.tariff.block.ImbalanceCharge;
import org.tailrace.tariff.block.NetworkCharge;
import org.tailrace.tariff.block.ReservationCharge;
import org.tailrace.tariff.block.TimeOfUse;
import org.tailrace.tariff.block.UnreservedUseCharge;
import org.tailrace.tariff.oatt.BalancingEnergy;
import org.tailrace.tariff.oatt.CapacityRates;
import org.tailrace.tariff.oatt.LoadRatioShare;
import org.tailrace.tariff.oatt.Sections;
import org.tailrace.tariff.oatt.UnreservedUse;

/**
 * Reads the charges of an open access transmission tariff.
 *
 * @param above the charges that have been read so far
 */
record OpenAccessReader(
        String tariff,
        TariffCalendar calendar,
        TariffRates rates,
        TariffServices services,
        DemandReader demands,
        Map<String, Block> above) {

    /** Each key of the bands, its unit, and its value in FERC's pro forma Schedules 4 and 9. */
    private static final List<List<String>> BANDS = List.of(
            List.of("banding", "tiered|whole", "tiered"),
            List.of("measured_on", "schedule|metered", "schedule"),
            List.of("band1_pct", "%", "1.5"),
            List.of("band1_kw", "kW", "2000"),
            List.of("band2_pct", "%", "7.5"),
            List.of("band2_kw", "kW", "10000"),
            List.of("band1_price", "monthly-mean|hourly", "hourly"),
            List.of("band1_price_pct", "%", "100"),
            List.of("band2_shortfall_pct", "%", "110"),
            List.of("band2_surplus_pct", "%", "90"),
            List.of("band3_shortfall_pct", "%", "125"),
            List.of("band3_surplus_pct", "%", "75"),
            List.of("band3_generator_price", "daily-extreme|hourly", "hourly"),
            List.of("directed_pct", "%", "100"));

    Block read(String kind, ChargeReader.Stated charge) {
        if (services.addsToBuiltIn() && !kind.equals("ancillary")) {
            throw charge.keys()
                    .whole()
                    .fault("A charge of the kind " + kind
                            + " cannot be added to a built-in service. Define a service of your own for it.");
        }
        return switch (kind) {
            case "load-ratio-share" -> network(charge);
            case "reservations" -> reservations(charge);
            case "ancillary" -> ancillary(charge);
            case "imbalance" -> imbalance(charge);
            default -> unreservedUse(charge);
        };
    }

    private Block network(ChargeReader.Stated charge) {
        Keys keys = charge.keys();
        ChargeType type = charge.heading().type();
        return new NetworkCharge(
                charge.heading(),
                new LoadRatioShare(
                        type,
                        charge.figures().orElse(keys, "months", "months", "12"),
                        demands.coincidence(type.name(), keys, charge.figures(), DemandWindow.HOURLY),
                        charge.figures().figure(keys, "revenue_requirement", "$", "48000000")));
    }

    private Block reservations(ChargeReader.Stated charge) {
        String kind = charge.keys().get("class", "firm").oneOf(List.of("firm", "non-firm", "both"));
        CapacityPrices prices = charge.keys()
                .find("priced_as")
                .map(name -> name.among(ofKind(ReservationCharge.class), "charge for reservations")
                        .prices())
                .orElseGet(() -> prices(charge));
        return new ReservationCharge(
                charge.heading(), kind.equals("both") ? List.of(true, false) : List.of(kind.equals("firm")), prices);
    }

    private Block ancillary(ChargeReader.Stated charge) {
        YamlValue basis = charge.keys().get("billed_on", "[reservations, network-transmission]");
        Set<String> reserving = new HashSet<>();
        NetworkCharge network = null;
        BillingDemand demand = null;
        Map<String, Object> known = new LinkedHashMap<>(Map.of("reservations", ""));
        known.putAll(ofKind(NetworkCharge.class));
        known.putAll(demands.all());
        for (YamlValue name : basis.list()) {
            Object named = name.among(known, "demand or load-ratio share");
            if (named instanceof String) {
                reserving.addAll(reserving(charge.heading().services()));
            } else if (named instanceof NetworkCharge share && network == null) {
                network = share;
            } else if (named instanceof BillingDemand && demand == null) {
                demand = ChargeReader.demand(charge, name, demands);
            } else {
                throw name.fault("billed_on names at most one load-ratio share and one demand.");
            }
        }
        for (String service : charge.heading().services()) {
            if (demand == null
                    && !reserving.contains(service)
                    && (network == null || !network.heading().services().contains(service))) {
                throw basis.fault(
                        service
                                + " takes this charge, and has nothing that billed_on names. Name a demand too, or put the charge below those for its transmission.");
            }
        }
        return new AncillaryCharge(charge.heading(), prices(charge), reserving, network, demand);
    }

    /** Those of some services that have reservations. */
    private List<String> reserving(Set<String> names) {
        return names.stream()
                .filter(name -> services.builtIn(Set.of(name)).stream()
                                .anyMatch(schedule -> schedule.takesReservations(name))
                        || ofKind(ReservationCharge.class).values().stream()
                                .anyMatch(block -> block.heading().services().contains(name)))
                .toList();
    }

    private CapacityPrices prices(ChargeReader.Stated charge) {
        Keys keys = charge.keys();
        TariffRates.Group figures = charge.figures();
        Map<String, RateName> names = new LinkedHashMap<>();
        boolean derived = keys.has("revenue_requirement") || keys.has("load_kw");
        Set<Increment> onPeak = Stream.of(Increment.DAY, Increment.HOUR)
                .filter(increment -> keys.has("on_peak_" + increment.id())
                        || (derived && keys.has("on_peak_" + increment.id() + "s_per_year")))
                .collect(toSet());
        List<String> divisors = new ArrayList<>(List.of(
                "weeks_per_year", "days_per_year", keys.has("hours_per_month") ? "hours_per_month" : "hours_per_year"));
        Map<String, String> posted = new LinkedHashMap<>();
        for (Increment increment : Increment.values()) {
            posted.put(increment.id(), "$/" + increment.unit());
            if (onPeak.contains(increment)) {
                posted.put("on_peak_" + increment.id(), "$/" + increment.unit());
                divisors.add("on_peak_" + increment.id() + "s_per_year");
            }
        }
        if (derived) {
            names.put("revenue_requirement", figures.figure(keys, "revenue_requirement", "$", "48000000"));
            names.put("load_kw", figures.figure(keys, "load_kw", "kW", "1500000"));
            Map<String, String> usual =
                    Map.of("weeks_per_year", "52", "days_per_year", "365", "hours_per_year", "8760");
            divisors.stream()
                    .filter(key -> keys.has(key) || usual.containsKey(key))
                    .forEach(key -> names.put(key, figures.orElse(keys, key, "number", usual.getOrDefault(key, ""))));
        }
        posted.forEach((key, unit) -> keys.find(key).ifPresent(value -> names.put(key, figures.figure(value, unit))));
        List<String> stated = List.copyOf(names.keySet());
        if (stated.isEmpty()) {
            throw keys.whole()
                    .fault(keys.whole().key()
                            + " needs its rates: month, week, day and hour, or revenue_requirement and load_kw.");
        }
        // A rate that is posted in the place of a derived one lapses with the requirement that it stands for.
        Set<RateDefinition.Trait> lapses = derived
                ? rates.definition(requireNonNull(names.get("revenue_requirement")))
                        .traits()
                : Set.of();
        posted.forEach((key, unit) -> names.computeIfAbsent(key, unused -> figures.blank(key, unit, lapses)));
        divisors.stream()
                .filter(key -> derived)
                .forEach(key -> names.computeIfAbsent(key, unused -> figures.blank(key, "number", Set.of())));
        if (!onPeak.isEmpty()) {
            keys.get("on_peak", "heavy-load");
        }
        TimeOfUse period = onPeak.isEmpty() ? calendar.always() : calendar.period(keys, "on_peak");
        ChargeType type = charge.heading().type();
        CapacityRates own = new CapacityRates(
                type.name(),
                key -> requireNonNull(names.get(key), key),
                !derived
                        ? CapacityRates.Method.POSTED_ONLY
                        : keys.has("hours_per_month")
                                ? CapacityRates.Method.HOUR_FROM_MONTH
                                : CapacityRates.Method.FROM_YEAR,
                onPeak,
                period::hoursIn);
        String citation = rates.definition(requireNonNull(names.get("month"))).citation();
        return new CapacityPrices(
                own,
                derived
                        ? List.of(own.formula(tariff + "-" + type.name(), type.title(), citation, List.of()))
                        : List.of(),
                stated,
                period.name());
    }

    private Block imbalance(ChargeReader.Stated charge) {
        Map<String, RateName> names = new HashMap<>();
        BANDS.forEach(band ->
                names.put(band.get(0), charge.figures().orElse(charge.keys(), band.get(0), band.get(1), band.get(2))));
        return new ImbalanceCharge(
                charge.heading(),
                new BalancingEnergy(
                        Sections.all(charge.heading().type().section()), key -> requireNonNull(names.get(key), key)),
                charge.figures().orElse(charge.keys(), "generators", "yes|no", "yes"));
    }

    private Block unreservedUse(ChargeReader.Stated charge) {
        Keys keys = charge.keys();
        Heading heading = charge.heading();
        ReservationCharge firm = keys.get("priced_as", "firm-transmission")
                .among(ofKind(ReservationCharge.class), "charge for reservations");
        if (reserving(heading.services()).size() < heading.services().size()) {
            throw keys.whole()
                    .fault(
                            "Only a service that has reservations can have unreserved use. Take this charge off the others.");
        }
        List<UnreservedUse.Ancillary> ancillary =
                keys.find("ancillaries").map(YamlValue::list).orElse(List.of()).stream()
                        .map(name -> name.among(ofKind(AncillaryCharge.class), "ancillary charge"))
                        .distinct()
                        .map(AncillaryCharge::onUnreservedUse)
                        .toList();
        Set<String> network = ofKind(NetworkCharge.class).values().stream()
                .flatMap(block -> block.heading().services().stream())
                .collect(toSet());
        return new UnreservedUseCharge(
                heading,
                new UnreservedUse.Rules(
                        heading.type(),
                        charge.figures().figure(keys, "penalty_pct", "%", "200"),
                        heading::appliesTo,
                        network,
                        firm.prices().rates(),
                        ancillary));
    }

    private <T extends Block> Map<String, T> ofKind(Class<T> kind) {
        Map<String, T> found = new LinkedHashMap<>();
        above.forEach((name, block) -> {
            if (kind.isInstance(block)) {
                found.put(name, kind.cast(block));
            }
        });
        return found;
    }
}
