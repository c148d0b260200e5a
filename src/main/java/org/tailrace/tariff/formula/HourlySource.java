package org.tailrace.tariff.formula;

import static java.math.BigDecimal.ONE;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.tailrace.model.Area;
import org.tailrace.model.Channel;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Contract;
import org.tailrace.model.DeclaredInput;
import org.tailrace.model.Entry;
import org.tailrace.model.Finding;
import org.tailrace.model.Holder;
import org.tailrace.model.HourlyColumn;
import org.tailrace.model.InputFile;
import org.tailrace.model.MonthRange;
import org.tailrace.model.Readings;
import org.tailrace.model.Register;
import org.tailrace.model.Series;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.DemandWindow;
import org.tailrace.tariff.Hourly;
import org.tailrace.tariff.IntervalLoad;
import org.tailrace.tariff.Metering;
import org.tailrace.tariff.formula.Type.Sort;
import org.tailrace.tariff.formula.Type.Use;
import org.tailrace.tariff.formula.syntax.Unit;

/** A column of {@code hourly} or {@code system}, as a formula reads it. */
record HourlySource(HourlyColumn column, String title, Unit unit, Grain grain) {
    /** Holds for the area's inputs belong to no contract, so that they are the same for every member. */
    private static final Contract NOBODY = new Contract(
            "",
            "",
            "",
            MonthRange.EVER,
            MonthRange.EARLIEST,
            new Entry(Register.CONTRACTS, Map.of(), new InputFile(0, 0, "", false), 0),
            Area.SWPA);

    private record Read(Hourly hourly, Series values, List<Finding> missing) {}

    Node node() {
        Scope scope = Scope.of(column.holder());
        Type plain = Type.number(scope, grain, unit).in(unit, true);
        Type type = scope == Scope.POINT ? plain.using(Use.READINGS) : plain;
        Node given = new Node(type.as(Sort.CONDITION), "", place -> {
            Read read = read(place);
            BitSet hours = new BitSet();
            IntStream.range(0, place.clock().hours()).filter(read.hourly::has).forEach(hours::set);
            return Value.of(Grain.HOUR, Numbers.flags(place.clock().hours(), hours))
                    .lacking(column.sparse() ? read.missing : List.of());
        });
        return Node.named(type, title, place -> {
                    Read read = read(place);
                    Numbers numbers = Numbers.of(read.values).times(ONE.movePointRight(unit.shift()));
                    return Value.of(grain, numbers)
                            .lacking(read.missing)
                            .then(new Step.ByInterval(
                                    place.titled(title), column.column(), type, numbers, "", read.hourly, false));
                })
                .givenIf(given);
    }

    /** The hours of all the month's parts together, each under its own terms. */
    private Read read(Place place) {
        List<Place> parts = column.holder() == Holder.AREA
                ? List.of(place)
                : place.subject().places();
        List<Billing.Attempt<Read>> each = parts.stream()
                .map(part -> part.part().trial(aside -> read(part, aside)))
                .toList();
        Series values = each.stream()
                .map(part -> part.value().values)
                .reduce(Series::plus)
                .orElseThrow();
        List<Readings> readings = each.stream()
                .flatMap(part -> part.value().hourly.parts().stream())
                .toList();
        return new Read(
                new Hourly(title, values, readings),
                values,
                each.stream().flatMap(part -> part.missing().stream()).toList());
    }

    private Read read(Place place, Billing part) {
        Hourly hourly = hourly(place, part);
        if (grain == Grain.HOUR) {
            return new Read(hourly, hourly.values(), List.of());
        }
        boolean ofArea = column.holder() == Holder.AREA;
        IntervalLoad load = ofArea
                ? IntervalLoad.ofArea(part)
                : IntervalLoad.of(part, part.metering().inService(place.point()), (Channel) column);
        return new Read(
                hourly,
                new DemandWindow(60 / grain.perHour, "", ClockMonth::allHours)
                        .intervals(part, ofArea ? "" : place.terms().id(), load),
                List.of());
    }

    private Hourly hourly(Place place, Billing part) {
        Metering metering = part.metering();
        String area = place.clock().billingArea().id();
        if (column instanceof Channel channel) {
            return switch (channel.holder()) {
                case AREA ->
                    channel.sparse() ? metering.asGiven(area, channel) : metering.complete(NOBODY, area, channel);
                case POINT ->
                    channel.sparse()
                            ? metering.asGiven(place.point(), channel)
                            : metering.complete(place.terms(), place.point(), channel);
                default ->
                    channel.sparse()
                            ? metering.hoursOf(place.terms(), channel, "a formula")
                            : metering.complete(place.terms(), place.terms().id(), channel);
            };
        }
        DeclaredInput input = (DeclaredInput) column;
        return switch (input.holder()) {
            case AREA -> metering.declared(NOBODY, area, input, place.clock().allHours());
            case POINT ->
                metering.declared(
                        place.terms(),
                        place.point().id(),
                        input,
                        metering.inService(place.point()).hours());
            default -> metering.declared(place.terms(), place.terms().id(), input, part.hours());
        };
    }
}
