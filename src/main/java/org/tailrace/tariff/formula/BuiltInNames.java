package org.tailrace.tariff.formula;

import static java.math.BigDecimal.ONE;

import java.math.BigDecimal;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.tailrace.model.Channel;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Event;
import org.tailrace.model.Finding;
import org.tailrace.model.Increment;
import org.tailrace.model.Ratio;
import org.tailrace.model.Reservation;
import org.tailrace.model.Series;
import org.tailrace.model.Term;
import org.tailrace.tariff.DayShare;
import org.tailrace.tariff.Reserved;
import org.tailrace.tariff.formula.Type.Use;
import org.tailrace.tariff.formula.syntax.Unit;

/** The names that every formula has: the hourly columns, the columns of {@code points}, events, and the calendar. */
final class BuiltInNames {
    private static final Unit KW = Unit.of("kW");

    private static final Map<Channel, String> TITLES = Map.of(
            Channel.KWH, "Metered energy",
            Channel.KVARH, "Reactive energy",
            Channel.ESTIMATE_KWH, "Estimated generation",
            Channel.NON_FEDERAL_KWH, "Non-Federal energy",
            Channel.ACE_KW, "Area control error",
            Channel.LOAD_KWH, "The area's load",
            Channel.PRICE, "The hour's price");

    private BuiltInNames() {}

    static Map<String, Supplier<Node>> of(Formulas formulas) {
        Map<String, Supplier<Node>> names = new LinkedHashMap<>();
        for (Channel channel : Channel.values()) {
            names.put(channel.column(), () -> channel(formulas, channel, Grain.HOUR));
        }
        for (String flag : List.of("transformation", "radial", "imbalance", "exported", "outside_market")) {
            names.put(
                    flag,
                    () -> Operands.term(
                            Term.of(flag, Term.Kind.FLAG),
                            Scope.POINT,
                            Node.capitalized(flag.replace('_', ' ')),
                            Unit.NUMBER));
        }
        names.put(
                "resource",
                () -> Operands.term(Term.of("resource", Term.Kind.CHOICE), Scope.POINT, "Resource", Unit.NUMBER));
        names.put(
                "nameplate_kw",
                () -> Operands.term(
                        Term.of("nameplate_kw", Term.Kind.QUANTITY).asRequired(), Scope.POINT, "Nameplate", KW));
        names.put(
                "transformer_loss_pct",
                () -> Operands.term(
                        Term.of("transformer_loss_pct", Term.Kind.QUANTITY),
                        Scope.POINT,
                        "Transformer losses",
                        Unit.of("%")));
        names.put(
                "service",
                () -> Operands.choice(
                        Scope.CONTRACT,
                        "Service",
                        List.copyOf(formulas.services()),
                        (place, word) -> Value.of(place.terms().service().equals(word))));
        for (Event.Kind kind : List.of(
                Event.Kind.WIDER_BAND, Event.Kind.DIRECTIVE, Event.Kind.POWER_FACTOR_WAIVER, Event.Kind.NO_CREDIT)) {
            names.put(kind.id(), () -> events(formulas, kind));
        }
        names.put("hourly_reserved_kw", BuiltInNames::reserved);
        names.put("time", BuiltInNames::time);
        names.put("days_in_month", () -> length("Days in the month", Unit.DAYS, Grain.DAY));
        names.put("hours_in_month", () -> length("Hours in the month", Unit.HOURS, Grain.HOUR));
        names.put("part_of_month", () -> served(Scope.CONTRACT));
        names.put("point_part_of_month", () -> served(Scope.POINT));
        return names;
    }

    static Node channel(Formulas formulas, Channel channel, Grain grain) {
        String column = channel.column();
        Unit unit = Unit.of(
                column.endsWith("price")
                        ? "$/MWh"
                        : column.endsWith("kw") ? "kW" : column.endsWith("kwh") ? "kWh" : "kvarh");
        String title = TITLES.getOrDefault(
                channel, Node.capitalized(column.replace("_kwh", " energy").replace('_', ' ')));
        formulas.reads(channel.holder(), column, channel.sparse());
        return new HourlySource(channel, title, unit, grain).node();
    }

    /** A wider band gives its kW, the greatest where two overlap. The others are conditions. */
    private static Node events(Formulas formulas, Event.Kind kind) {
        formulas.reads(kind.holder(), kind.id(), false);
        Scope scope = Scope.of(kind.holder());
        boolean hasKw = kind == Event.Kind.WIDER_BAND;
        return Node.named(
                hasKw ? Type.number(scope, Grain.HOUR, KW) : Type.condition(scope, Grain.HOUR),
                "any " + kind.id() + " event",
                place -> {
                    ClockMonth month = place.clock();
                    Value all = Value.NOTHING;
                    for (Event event : place.member()
                            .billing()
                            .events(
                                    kind,
                                    scope == Scope.POINT
                                            ? place.point().id()
                                            : month.billingArea().id())) {
                        BitSet hours = event.hoursIn(month);
                        Numbers own = Numbers.flags(month.hours(), hours)
                                .times(hasKw ? event.kw().orElseThrow() : ONE);
                        String value = event.kw()
                                        .map(kw -> Decimals.withUnit(kw, "kW") + " in ")
                                        .orElse("")
                                + Decimals.count(hours.cardinality(), "hour");
                        Step step = new Step.Single(
                                Node.capitalized(kind.id().replace('-', ' ')) + " " + event.id(),
                                value,
                                event.entry().source(),
                                true);
                        all = all.and(Value.of(Grain.HOUR, own).then(step), month, Numbers::max);
                    }
                    return all;
                });
    }

    private static Node reserved() {
        return Node.named(
                Type.number(Scope.CONTRACT, Grain.HOUR, KW).using(Use.RESERVATIONS),
                "The kW reserved by the hour",
                place -> {
                    ClockMonth month = place.clock();
                    Value all = Value.NOTHING;
                    for (Contract contract : place.member().contracts()) {
                        for (Reservation each : place.part().reservations(contract)) {
                            if (each.increment() == Increment.HOUR) {
                                Value own = Value.of(Grain.HOUR, Numbers.of(each.kwIn(month)));
                                all = all.and(
                                                own.then(Step.Single.of(
                                                        new Reserved(each, each.incrementsIn(month)).figure())),
                                                month,
                                                Numbers::plus)
                                        .lacking(unpriced(each, own, place).stream()
                                                .toList());
                            }
                        }
                    }
                    return all;
                });
    }

    /** A formula knows of no discount, and bills no hour outside the contract's days. */
    private static Optional<Finding> unpriced(Reservation reservation, Value kw, Place place) {
        BitSet outside = kw.numbers().nonZero();
        outside.andNot(place.hours(Scope.CONTRACT));
        return Optional.of(
                        new Finding(
                                reservation.contract(),
                                "reservation-not-priced",
                                "Reservation " + reservation.id() + " ("
                                        + reservation.entry().source()
                                        + ") has a rate of its own, or hours in which its contract does not run, and a formula prices neither. Correct it, and settle any difference with an adjustment event."))
                .filter(unused -> reservation.rate().isPresent() || !outside.isEmpty());
    }

    /** When each quarter hour begins on the clock, in hours. */
    private static Node time() {
        return Node.named(Type.number(Scope.AREA, Grain.QUARTER, Unit.HOURS), "The time of day", place -> {
            ClockMonth month = place.clock();
            return place.once(
                    List.of("time", month),
                    () -> Value.of(
                            Grain.QUARTER,
                            Numbers.of(Series.of(
                                    Grain.QUARTER.size(month),
                                    quarter -> BigDecimal.valueOf(
                                            100L * month.start(quarter / 4).getHour() + 25L * (quarter % 4), 2)))));
        });
    }

    private static Node served(Scope scope) {
        return Node.named(
                        Type.number(scope, Grain.MONTH, Unit.MONTH),
                        "The part of the month served",
                        place -> Value.of(new DayShare(place.subject().days(), Grain.DAY.size(place.clock())).ratio()))
                .asStep();
    }

    private static Node length(String title, Unit unit, Grain grain) {
        return Node.named(Type.number(Scope.AREA, Grain.MONTH, unit.over(Unit.MONTH)), title, place -> {
            int size = grain.size(place.clock());
            return Value.of(Ratio.of(BigDecimal.valueOf(size)))
                    .then(new Step.Single(title, Integer.toString(size), "", true));
        });
    }
}
