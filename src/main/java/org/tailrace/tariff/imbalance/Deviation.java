package org.tailrace.tariff.imbalance;

import static java.util.Comparator.comparing;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.tailrace.model.BillingArea;
import org.tailrace.model.Channel;
import org.tailrace.model.ChargeType;
import org.tailrace.model.Contract;
import org.tailrace.model.Decimals;
import org.tailrace.model.Event;
import org.tailrace.model.Figure;
import org.tailrace.model.Hours;
import org.tailrace.model.Internal;
import org.tailrace.model.Point;
import org.tailrace.model.Series;
import org.tailrace.tariff.Billing;
import org.tailrace.tariff.Hourly;
import org.tailrace.tariff.Line;
import org.tailrace.tariff.Rate;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.metering.CustomerPoint;
import org.tailrace.tariff.metering.ScheduledLoad;

/** How far a point was from its schedule in each hour, and in which bands. A shortfall is positive. */
public final class Deviation {

    private final Billing billing;
    private final Contract contract;
    private final Point point;
    private final Function<String, RateName> names;
    private final Hourly kwh;
    private final Hourly scheduled;
    private final List<Figure> figures = new ArrayList<>();
    private final List<Rate> rates = new ArrayList<>();
    private final Series shortfall;
    private final Series directed;
    private final Series inner;
    private final Series outer;
    private final boolean whole;
    private final Bands bands;

    /** {@code relief} has the kinds of event that the schedule honours at this point. */
    private Deviation(
            Billing billing, Contract contract, Point point, Function<String, RateName> names, Set<Event.Kind> relief) {
        this.names = names;
        this.billing = billing;
        this.contract = contract;
        this.point = point;
        kwh = billing.metering().complete(contract, point, Channel.KWH);
        scheduled = ScheduledLoad.of(billing, contract, point, kwh.values());
        figures.addAll(List.of(kwh.figure(), scheduled.figure()));

        Series taken = kwh.values().minus(scheduled.values());
        Series all = point.isLoad() ? taken : taken.negate();
        directed = all.where(Event.hoursOf(events(Event.Kind.DIRECTIVE, relief), billing.month())::get);
        shortfall = all.minus(directed);

        Series base =
                (cited("measured_on").is("metered") ? kwh : scheduled).values().abs();
        Series edge = edge(base, 1);
        for (Event event : events(Event.Kind.WIDER_BAND, relief)) {
            edge = edge.max(
                    Series.constant(edge.hours(), event.kw().orElseThrow()).where(event.hoursIn(billing.month())::get));
        }
        inner = edge;
        outer = edge(base, 2).max(inner);
        whole = cited("banding").is("whole");
        Bands three = whole ? Bands.whole(shortfall, inner, outer) : Bands.tiered(shortfall, inner, outer);
        bands = hasThirdBand() ? three : three.withoutThird();
    }

    /** The points that qualify, loads first. Each is settled once, on the first contract that has it. */
    public static List<Deviation> ofEach(
            Billing billing, BiPredicate<Contract, Point> qualifies, Function<Point, Set<Event.Kind>> relief) {
        return ofEach(billing, figuresOf(billing.month().billingArea()), qualifies, relief);
    }

    /** A built-in area's {@code imbalance} rates. */
    @Internal
    public static Function<String, RateName> figuresOf(BillingArea area) {
        return key -> new RateName(area.id() + ".imbalance." + key);
    }

    @Internal
    public static List<Deviation> ofEach(
            Billing billing,
            Function<String, RateName> figures,
            BiPredicate<Contract, Point> qualifies,
            Function<Point, Set<Event.Kind>> relief) {
        return CustomerPoint.of(billing, billing.contracts(), qualifies).stream()
                .map(at -> new Deviation(at.billing(), at.contract(), at.point(), figures, relief.apply(at.point())))
                .sorted(comparing(deviation -> deviation.point.isGenerator()))
                .toList();
    }

    public Contract contract() {
        return contract;
    }

    public Point point() {
        return point;
    }

    /** In kWh, with 0 for the hours under a directive. */
    public Series shortfall() {
        return shortfall;
    }

    /** The shortfall in the hours under a directive, which skips the bands. */
    public Series directed() {
        return directed;
    }

    /** The hours whose price its settlement reads. */
    public BitSet pricedHours() {
        BitSet hours = new BitSet();
        if (billing.metering().isComplete(point, Channel.KWH)
                && billing.metering().isComplete(point, Channel.SCHEDULED_KWH)) {
            hours.or(shortfall.nonZeroHours());
        }
        if (!hours.isEmpty() && (isNetted() || takesDailyExtremes())) {
            hours.set(0, billing.month().hours());
        }
        return hours;
    }

    public List<Figure> readings() {
        return List.of(kwh.figure(), scheduled.figure());
    }

    /** A line at the point, citing its readings, its bands and its events. */
    public Line line(ChargeType type) {
        return Line.of(type, contract).at(point).using(figures).using(rates.toArray(Rate[]::new));
    }

    /** The start of an hourly backing: the readings and the edges of the bands. */
    public Hours hours(Series amounts) {
        return Hours.of(billing.month(), amounts)
                .with("kwh", kwh.values())
                .with("scheduled_kwh", scheduled.values())
                .with("band_1_edge_kw", inner)
                .with("band_2_edge_kw", outer);
    }

    /** One of the figures of its bands. */
    public Rate rate(String name) {
        return billing.rate(names.apply(name), contract);
    }

    Bands bands() {
        return bands;
    }

    boolean isWhole() {
        return whole;
    }

    boolean hasThirdBand() {
        return point.isLoad() || !point.isVariable();
    }

    boolean isNetted() {
        return rate("band1_price").is("monthly-mean");
    }

    boolean takesDailyExtremes() {
        return point.isGenerator() && rate("band3_generator_price").is("daily-extreme");
    }

    private Series edge(Series base, int band) {
        return base.times(cited("band" + band + "_pct").fraction())
                .atLeast(cited("band" + band + "_kw").value());
    }

    private Rate cited(String name) {
        Rate rate = rate(name);
        rates.add(rate);
        return rate;
    }

    private List<Event> events(Event.Kind kind, Set<Event.Kind> relief) {
        List<Event> events = billing.events(kind, point.id());
        if (!relief.contains(kind)) {
            events.forEach(event -> billing.notice(
                    contract,
                    "event-ignored",
                    "Event " + event.id() + " changes nothing: the schedule has no " + kind.id() + " for " + point.id()
                            + "."));
            return List.of();
        }
        events.forEach(event -> figures.add(event.as(
                event.kw().map(kw -> Decimals.withUnit(kw, "kW") + " in ").orElse("")
                        + Decimals.count(event.hoursIn(billing.month()).cardinality(), "hour"))));
        return events;
    }
}
