package org.tailrace.intake.interval;

import java.math.BigDecimal;
import java.time.ZoneId;
import org.tailrace.intake.master.IdDirectory;
import org.tailrace.intake.table.ParsedRow;
import org.tailrace.model.BillingArea;
import org.tailrace.model.Decimals;
import org.tailrace.model.Layer;

/**
 * One cell of an hourly table.
 *
 * @param units the value × 10^{@link Layer#MAX_DECIMALS}, or {@link Layer#SILENT} or {@link Layer#CLEARED}
 * @param tag a digest of the row's cells that are left out, which may tell two transactions apart
 */
record IntervalReading(Lane lane, Moment moment, long units, boolean estimated, int tag, int row, String column) {
    IdDirectory.Subject subject() {
        return lane.subject;
    }

    BillingArea area() {
        return lane.area;
    }

    Quantity quantity() {
        return lane.quantity;
    }

    boolean speaks() {
        return units != Layer.SILENT;
    }

    ZoneId zone() {
        return moment.zoneIn(area());
    }

    boolean isMarkedRepeated() {
        return moment.mark() == Moment.Mark.SECOND;
    }

    IntervalReading at(Moment other) {
        return new IntervalReading(lane, other, units, estimated, tag, row, column);
    }

    static String show(long units) {
        return units == Layer.CLEARED ? ParsedRow.CLEAR : Decimals.plain(BigDecimal.valueOf(units, Layer.MAX_DECIMALS));
    }

    @Override
    public String toString() {
        String when = moment.number() > 0
                ? moment.local().toLocalDate() + " hour " + moment.number()
                        + (moment.minutes() < 60 ? ", interval " + (moment.into() / moment.minutes() + 1) : "")
                : moment.local()
                        .atZone(zone())
                        .withZoneSameInstant(area().clock())
                        .toOffsetDateTime()
                        .toString();
        return "row " + row + ": " + subject().id() + " " + when + " "
                + quantity().channel().column() + " " + show(units) + (estimated ? ", estimated" : "");
    }
}
