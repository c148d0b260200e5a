package org.tailrace.web.request;

import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.tailrace.model.NotFound;
import org.tailrace.store.MonthTotals;
import org.tailrace.store.Store;

/** A month that an address names. */
public final class BilledMonth {
    private static final DateTimeFormatter NAME = DateTimeFormatter.ofPattern("MMMM uuuu", Locale.US);

    private BilledMonth() {}

    public static MonthTotals.Total find(Store store, YearMonth month) {
        return new MonthTotals(store)
                .of(month)
                .orElseThrow(() -> new NotFound("Nothing has been billed for " + NAME.format(month) + "."));
    }
}
