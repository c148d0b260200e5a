package org.tailrace.tariff.ugp;

import org.tailrace.model.Provider;
import org.tailrace.tariff.oatt.OpenAccessSchedule;
import org.tailrace.tariff.oatt.OpenAccessTariff;
import org.tailrace.tariff.oatt.Sections;

/** The Integrated System's schedules of 2010: network, point-to-point and ancillary services, and their penalties. */
public final class UpperGreatPlains extends OpenAccessSchedule {
    public UpperGreatPlains() {
        super(new OpenAccessTariff(Provider.UGP, "Upper Great Plains", "ugp", Sections.western("UGP")));
    }
}
