package org.tailrace.model;

/**
 * The name of a figure that is given once a month: a column of {@code monthly}, or one inadvertent balance. Energy is
 * held in kWh and demand in kW, whatever the file's unit.
 */
public record Measure(String name) {
    public static final Measure PEAK_KW = new Measure("peak_kw");
    public static final Measure NET_PEAK_KW = new Measure("net_peak_kw");
    public static final Measure COINCIDENT_KW = new Measure("coincident_kw");
    public static final Measure LOSSES_DELIVERED_KWH = new Measure("losses_delivered_kwh");
    public static final Measure TAGS = new Measure("tags");
    public static final Measure DELIVERED_KWH = new Measure("delivered_kwh");

    /** The month's total of a sparse channel. */
    public static Measure totalOf(Channel channel) {
        return new Measure(channel.column());
    }

    /** A point's closing inadvertent balance. */
    public static Measure balance(boolean weekend, int hourEnding) {
        return new Measure((weekend ? "weekend_he" : "weekday_he") + hourEnding);
    }

    public boolean isBalance() {
        return name.startsWith("week") && name.matches("week(day|end)_he\\d+");
    }
}
