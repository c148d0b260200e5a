package org.tailrace.intake.interval;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.tailrace.intake.master.IdDirectory;
import org.tailrace.model.BillingArea;

/** One quantity of one id in one file, with all that keeps count of its readings close at hand. */
final class Lane {
    final IdDirectory.Subject subject;
    final BillingArea area;
    final Quantity quantity;
    final InstantResolver.RowOrder order;
    final IntervalDetector.Pace pace;

    /** The month of its last reading. */
    OpenSeries.@Nullable Track track;

    /** Whether any of its readings had a value. */
    boolean spoke;

    /** The lowest reading that was taken from bytes, if below 0. */
    double lowest;

    Lane(IdDirectory.Subject subject, Quantity quantity, InstantResolver.RowOrder order, IntervalDetector.Pace pace) {
        this.subject = subject;
        this.area = requireNonNull(subject.area());
        this.quantity = quantity;
        this.order = order;
        this.pace = pace;
    }
}
