package org.tailrace.tariff;

import static java.util.stream.Collectors.joining;

import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.tailrace.model.Channel;
import org.tailrace.model.Internal;
import org.tailrace.model.Measure;
import org.tailrace.model.Point;
import org.tailrace.model.Sourced;

/**
 * A way to measure a point's demand in a month: its hourly {@code kwh} less something, or else a monthly figure.
 *
 * @param basis its name on a bill
 * @param key tells its summaries from those of other ways
 * @param deducted what comes off each hour of a month
 * @param figures the monthly figures that serve when the hours are incomplete, the better first
 */
public record Demand(
        String basis,
        String key,
        BiFunction<Billing, Point, List<Hourly>> deducted,
        List<Measure> figures,
        DemandWindow window) {

    /** By the hour, in all hours. */
    public Demand(String basis, String key, BiFunction<Billing, Point, List<Hourly>> deducted, List<Measure> figures) {
        this(basis, key, deducted, figures, DemandWindow.HOURLY);
    }

    /** All deliveries, Federal and non-Federal. */
    public static final Demand METERED =
            new Demand("Metered demand", "metered", (billing, point) -> List.of(), List.of(Measure.PEAK_KW));

    /**
     * The peak of the billing's month; empty if it has neither complete hours nor a figure. Where a deduction cannot be
     * made, only the best figure will do, and without it the invoice is held.
     */
    public Optional<Peak> peak(Billing billing, Point point) {
        return peak(
                billing,
                List.of(point),
                point.id(),
                measure -> billing.metering().monthly(point, measure));
    }

    /** The same of several points together. {@code holder} is the id under which their figures are given. */
    @Internal
    public Optional<Peak> peak(
            Billing billing, List<Point> points, String holder, Function<Measure, Optional<Sourced>> monthly) {
        if (points.isEmpty() || (!billing.isBilledMonth() && !billing.metering().mayHaveHours(Channel.KWH))) {
            return ofFigures(billing, monthly, figures);
        }
        List<MeterPlan> plans =
                points.stream().map(billing.metering()::forDemand).toList();
        Billing.Attempt<Optional<String>> ofHours = billing.attempt(
                billing.month().yearMonth(),
                aside -> aside.summary(
                        "peaks",
                        key + window.key() + plans.stream().map(MeterPlan::key).collect(joining(", ", " ", "")),
                        month -> ofHours(month, plans).map(Peak::encode)));
        if (ofHours.value().isPresent() && !ofHours.failed()) {
            return Optional.of(Peak.decode(billing.month(), ofHours.value().get()));
        }
        Optional<Peak> given = ofFigures(
                billing, monthly, ofHours.failed() ? figures.stream().limit(1).toList() : figures);
        if (given.isEmpty()) {
            ofHours.missing().forEach(lack -> billing.hold(DemandWindow.orFigure(lack, figures.get(0), holder)));
        }
        return given;
    }

    /** The peak of any month, with what it lacked. Ratchets and checks ask for the same ones. */
    @Internal
    public Billing.Attempt<Optional<Peak>> peakIn(YearMonth month, Billing billing, Point point) {
        Supplier<Billing.Attempt<Optional<Peak>>> work = () -> billing.attempt(month, then -> peak(then, point));
        return month.equals(billing.month().yearMonth())
                ? work.get()
                : billing.computation()
                        .once(
                                List.of(
                                        key + window.key(),
                                        figures,
                                        point.id(),
                                        point.contract(),
                                        point.sharePct(),
                                        month),
                                work);
    }

    private static Optional<Peak> ofFigures(
            Billing billing, Function<Measure, Optional<Sourced>> monthly, List<Measure> figures) {
        for (Measure measure : figures) {
            Optional<Sourced> figure = monthly.apply(measure);
            if (figure.isPresent()) {
                return Optional.of(Peak.of(billing.month(), figure.get()));
            }
        }
        return Optional.empty();
    }

    private Optional<Peak> ofHours(Billing billing, List<MeterPlan> plans) {
        if (!plans.stream().allMatch(plan -> billing.metering().isComplete(plan, Channel.KWH))) {
            return Optional.empty();
        }
        IntervalLoad load = plans.stream()
                .map(plan -> IntervalLoad.of(billing, plan, Channel.KWH).less(deducted.apply(billing, plan.point())))
                .reduce(IntervalLoad::plus)
                .orElseThrow();
        Point first = plans.get(0).point();
        Peak peak = window.peakOf(billing, first.contract(), load);
        return Optional.of(plans.size() > 1 ? peak : peak.with(peak.kw(), first.describeShareOf(peak.source())));
    }
}
