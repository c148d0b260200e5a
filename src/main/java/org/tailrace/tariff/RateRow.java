package org.tailrace.tariff;

import java.time.YearMonth;
import java.util.List;
import org.tailrace.model.Days;
import org.tailrace.model.Entry;
import org.tailrace.model.Internal;
import org.tailrace.model.MonthRange;

/** One dated value of a rate, built in or loaded. {@code item} is empty for the general figure. */
public record RateRow(
        RateDefinition definition,
        String item,
        boolean actual,
        MonthRange months,
        String value,
        String source,
        Days days) {
    /** A row of whole months. */
    public RateRow(
            RateDefinition definition, String item, boolean actual, MonthRange months, String value, String source) {
        this(definition, item, actual, months, value, source, Days.of(months));
    }

    static RateRow of(RateDefinition definition, Entry entry) {
        String source = entry.text("source").isEmpty() ? entry.source() : entry.text("source") + "; " + entry.source();
        return of(
                definition,
                entry.text("item"),
                entry.text("basis").equals("actual"),
                entry.days(),
                entry.text("value"),
                source);
    }

    @Internal
    public static RateRow of(
            RateDefinition definition, String item, boolean actual, Days given, String value, String source) {
        Days days = definition.untilLapse(given);
        return new RateRow(
                definition,
                item,
                actual,
                new MonthRange(YearMonth.from(days.from()), YearMonth.from(days.to())),
                value,
                source,
                days);
    }

    public Rate rate() {
        String name = definition.name() + (item.isEmpty() ? "" : " (" + item + ")");
        return new Rate(name, value, definition.unit(), source, List.of());
    }
}
