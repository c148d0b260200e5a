package org.tailrace.report;

import org.tailrace.model.Area;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Internal;
import org.tailrace.model.LossDue;

/** A customer's return of losses, hour by hour on its area's clock. */
@Internal
public record LossSchedule(String customer, LossDue due, Area area) {
    /** {@code service_month} is the month in which the energy flowed; the hours are those of the month of return. */
    public static final String HEADINGS = "customer,service_month,hour_ending,mwh";

    /** A schedule of 0 MWh has no rows. */
    public void write(Csv csv) {
        ClockMonth hours = ClockMonth.of(area, due.dueMonth());
        for (int hour = 0; hour < hours.hours() && due.mwh() > 0; hour++) {
            csv.row(customer, due.energyMonth(), hours.hourEnding(hour), due.mwhInHour(hour, hours.hours()));
        }
    }
}
