package org.tailrace.tariff.demand;

import org.jspecify.annotations.Nullable;
import org.tailrace.model.BillingArea;
import org.tailrace.model.Measure;
import org.tailrace.tariff.DemandWindow;
import org.tailrace.tariff.RateName;

/**
 * How a load at the area's peak is measured.
 *
 * @param netOfFederal whether Federal energy comes off it; null where the tariff knows of none
 * @param figure the contract's monthly figure that serves without hours
 * @param followsPoint whether the billed month's load counts though another customer had the point in that hour, as
 *     it must in a mean that passes on with the point
 */
public record Coincidence(@Nullable RateName netOfFederal, DemandWindow window, Measure figure, boolean followsPoint) {

    /** For a demand that is the billed month's alone. */
    Coincidence ofOwnHours() {
        return new Coincidence(netOfFederal, window, figure, false);
    }

    /** That of a built-in area. */
    public static Coincidence of(BillingArea area) {
        return new Coincidence(
                new RateName(area.id() + ".coincident_peak.net_of_federal"),
                DemandWindow.HOURLY,
                Measure.COINCIDENT_KW,
                true);
    }
}
