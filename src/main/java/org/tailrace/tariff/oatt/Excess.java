package org.tailrace.tariff.oatt;

import static java.math.BigDecimal.ZERO;

import java.util.List;
import org.tailrace.model.Channel;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Figure;
import org.tailrace.model.Point;
import org.tailrace.model.Reservation;
import org.tailrace.model.Series;
import org.tailrace.tariff.Hourly;
import org.tailrace.tariff.metering.CustomerPoint;

/**
 * What one of a customer's points took or sent above its reservations there, under whichever of its contracts.
 *
 * @param parts the days on which the point had point-to-point service alone, in order
 */
record Excess(
        List<CustomerPoint> parts, List<Reservation> reservations, List<Figure> readings, Series kwh, Series above) {
    static Excess of(List<CustomerPoint> parts, List<Reservation> running) {
        CustomerPoint first = parts.get(0);
        ClockMonth month = first.billing().month();
        List<Reservation> reservations = running.stream()
                .filter(each -> first.billing()
                        .registers()
                        .tenures()
                        .areSame(end(each, first.point()), first.point().id()))
                .toList();
        List<Hourly> metered = parts.stream()
                .map(at -> at.billing().metering().complete(at.contract(), at.point(), Channel.KWH))
                .toList();
        Series kwh = metered.stream().map(Hourly::values).reduce(Series::plus).orElseThrow();
        Series above = reservations.stream()
                .map(each -> each.kwIn(month))
                .reduce(kwh, Series::minus)
                .atLeast(ZERO);
        return new Excess(
                parts, reservations, metered.stream().map(Hourly::figure).toList(), kwh, above);
    }

    /** The point that a reservation names at this point's end of the path. */
    static String end(Reservation reservation, Point point) {
        return point.isLoad() ? reservation.point() : reservation.receipt();
    }

    Point point() {
        return parts.get(0).point();
    }

    /** The part in which the excess was largest. Its contract carries the penalty. */
    CustomerPoint atPeak() {
        return parts.stream()
                .filter(at -> at.billing().hours().get(above.peakHour()))
                .findFirst()
                .orElseThrow();
    }
}
