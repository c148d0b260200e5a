package org.tailrace.tariff;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.tailrace.model.Channel;
import org.tailrace.model.Measure;
import org.tailrace.model.Point;
import org.tailrace.model.Series;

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

    /** The peak of the billing's month; empty if it has neither complete hours nor a figure. */
    public Optional<Peak> peak(Billing billing, Point point) {
        Point then = billing.registers().pointAsOf(point, billing.month().yearMonth());
        return billing.summary(
                        "peaks",
                        key + " " + then.id() + " " + then.entry().text("meters"),
                        month -> ofHours(month, then).map(Peak::encode))
                .map(summary -> Peak.decode(billing.month(), summary))
                .or(() -> figures.stream()
                        .flatMap(figure -> billing.metering().monthly(point.id(), figure).stream())
                        .findFirst()
                        .map(figure -> Peak.of(billing.month(), figure)));
    }

    private Optional<Peak> ofHours(Billing billing, Point point) {
        if (!billing.metering().isComplete(point, Channel.KWH)) {
            return Optional.empty();
        }
        Hourly kwh = billing.metering().asGiven(point, Channel.KWH);
        List<Hourly> deductions = deducted.apply(billing, point);
        Series net = deductions.stream().map(Hourly::values).reduce(kwh.values(), Series::minus);
        int hour = net.peakHour();
        String source = Stream.concat(Stream.of(kwh), deductions.stream())
                .map(hourly -> hourly.source(hour))
                .filter(text -> !text.isEmpty())
                .distinct()
                .collect(joining("; "));
        return Optional.of(new Peak(billing.month(), net.at(hour), hour, source));
    }
}
