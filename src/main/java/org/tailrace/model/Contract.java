package org.tailrace.model;

import java.time.YearMonth;
import java.util.List;
import java.util.Optional;

/**
 * A contract as one row states it. An amendment is another row with a later {@code from}.
 *
 * @param firstMonth the earliest {@code from} of any of the contract's rows
 */
public record Contract(
        String id,
        String customer,
        String service,
        MonthRange months,
        YearMonth firstMonth,
        Entry entry,
        BillingArea billingArea) {

    /** Of a built-in service. */
    public Contract(String id, String customer, String service, MonthRange months, YearMonth firstMonth, Entry entry) {
        this(id, customer, service, months, firstMonth, entry, Area.ofService(service));
    }

    /** Of a built-in service. */
    public static Contract of(Entry entry, YearMonth firstMonth) {
        return of(entry, firstMonth, Area.ofService(entry.text("service")));
    }

    public static Contract of(Entry entry, YearMonth firstMonth, BillingArea area) {
        return new Contract(
                entry.text("contract"),
                entry.text("customer"),
                entry.text("service"),
                entry.months(),
                firstMonth,
                entry,
                area);
    }

    /** @deprecated {@link #billingArea} also serves the area of a defined provider */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public Area area() {
        return billingArea().builtIn();
    }

    public boolean is(Service other) {
        return service.equals(other.name());
    }

    public Optional<Sourced> quantity(Term term) {
        return entry.number(term.column()).map(value -> new Sourced(value, entry.source()));
    }

    public boolean flag(Term term) {
        return entry.flag(term.column());
    }

    public String text(Term term) {
        return entry.text(term.column());
    }

    /** Whether a list term names a charge. */
    public boolean lists(Term term, ChargeType charge) {
        return List.of(text(term).split(" ")).contains(charge.name());
    }
}
