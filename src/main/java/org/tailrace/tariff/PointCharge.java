package org.tailrace.tariff;

/**
 * A charge on a point's readings.
 *
 * @param name the same for charges that are alternatives, such as network service and demand above reservations
 * @param pooled whether a customer pays it once for the point, however many of its contracts have it
 */
public record PointCharge(String name, boolean pooled) {
    public static PointCharge perContract(String name) {
        return new PointCharge(name, false);
    }

    public static PointCharge pooled(String name) {
        return new PointCharge(name, true);
    }
}
