package org.tailrace.tariff;

import static java.util.stream.Collectors.joining;

import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.tailrace.model.Channel;
import org.tailrace.model.Measure;
import org.tailrace.model.Point;
import org.tailrace.model.Series;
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
        String basis, String key, BiFunction<Billing, Point, List<Hourly>> deducted, List<Measure> figures) {

    /** All deliveries, Federal and non-Federal. */
    public static final Demand METERED =
            new Demand("Metered demand", "metered", (billing, point) -> List.of(), List.of(Measure.PEAK_KW));

    /**
     * The peak of the billing's month; empty if it has neither complete hours nor a figure. Where a deduction cannot be
     * made, only the best figure will do, and without it the invoice is held.
     */
    public Optional<Peak> peak(Billing billing, Point point) {
        if (!billing.isBilledMonth() && !billing.metering().mayHaveHours(Channel.KWH)) {
            return ofFigures(billing, point, figures);
        }
        MeterPlan plan = billing.metering().forDemand(point);
        Billing.Attempt<Optional<String>> ofHours = billing.attempt(
                billing.month().yearMonth(),
                aside -> aside.summary(
                        "peaks",
                        key + " " + plan.key(),
                        month -> ofHours(month, plan).map(Peak::encode)));
        if (ofHours.value().isPresent() && !ofHours.failed()) {
            return Optional.of(Peak.decode(billing.month(), ofHours.value().get()));
        }
        Optional<Peak> given = ofFigures(
                billing, point, ofHours.failed() ? figures.stream().limit(1).toList() : figures);
        if (given.isEmpty()) {
            ofHours.missing().forEach(billing::hold);
        }
        return given;
    }

    /** The peak of any month, with what it lacked. Ratchets and checks ask for the same ones. */
    Billing.Attempt<Optional<Peak>> peakIn(YearMonth month, Billing billing, Point point) {
        Supplier<Billing.Attempt<Optional<Peak>>> work = () -> billing.attempt(month, then -> peak(then, point));
        return month.equals(billing.month().yearMonth())
                ? work.get()
                : billing.computation()
                        .once(List.of(key, figures, point.id(), point.contract(), point.sharePct(), month), work);
    }

    private static Optional<Peak> ofFigures(Billing billing, Point point, List<Measure> figures) {
        for (Measure measure : figures) {
            Optional<Sourced> figure = billing.metering().monthly(point, measure);
            if (figure.isPresent()) {
                return Optional.of(Peak.of(billing.month(), figure.get()));
            }
        }
        return Optional.empty();
    }

    private Optional<Peak> ofHours(Billing billing, MeterPlan plan) {
        Point point = plan.point();
        if (!billing.metering().isComplete(plan, Channel.KWH)) {
            return Optional.empty();
        }
        Hourly kwh = billing.metering().asGiven(plan, Channel.KWH);
        List<Hourly> deductions = deducted.apply(billing, point);
        Series net = deductions.stream().map(Hourly::values).reduce(kwh.values(), Series::minus);
        int hour = net.peakHour();
        String source = Stream.concat(Stream.of(kwh), deductions.stream())
                .map(hourly -> hourly.source(hour))
                .filter(text -> !text.isEmpty())
                .distinct()
                .collect(joining("; "));
        return Optional.of(new Peak(billing.month(), net.at(hour), hour, point.describeShareOf(source)));
    }
}
