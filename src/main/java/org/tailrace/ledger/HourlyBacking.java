package org.tailrace.ledger;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tailrace.model.Account;
import org.tailrace.model.Bill;
import org.tailrace.model.Hours;
import org.tailrace.model.Invoice;
import org.tailrace.model.InvoiceLine;
import org.tailrace.model.Series;
import org.tailrace.store.Folio;
import org.tailrace.store.Snapshots;
import org.tailrace.store.Store;
import org.tailrace.tariff.catalog.Tariffs;

/** The hours behind an issued line, computed again from the inputs that it was billed on. */
public final class HourlyBacking {
    private final Store store;
    private final Snapshots snapshots;
    private final Map<Integer, Folio> folios = new HashMap<>();
    private final Bill bill;

    public HourlyBacking(Store store, Bill bill) {
        this(store, new Snapshots(store), bill);
    }

    private HourlyBacking(Store store, Snapshots snapshots, Bill bill) {
        this.store = store;
        this.snapshots = snapshots;
        this.bill = bill;
    }

    /** Empty for a line that rests on no hours, such as a capacity charge. Lines count from 1. */
    public Optional<Hours> ofLine(int number) {
        Invoice invoice = bill.invoice();
        if (invoice.type() == Invoice.Type.CREDIT_NOTE) {
            return new HourlyBacking(store, snapshots, store.invoices().bill(invoice.reverses()))
                    .ofLine(number)
                    .map(hours -> new Hours(hours.month(), hours.amounts().negate(), hours.columns()));
        }
        InvoiceLine line = bill.lines().get(number - 1);
        InvoiceLine.Correction correction = line.correction();
        if (correction == null) {
            return asOf(invoice.load(), line);
        }
        Optional<Hours> before = correction.before() == null ? Optional.empty() : asOf(correction.beforeLoad(), line);
        Optional<Hours> after = correction.after() == null ? Optional.empty() : asOf(invoice.load(), line);
        return after.or(() -> before).map(any -> {
            Hours none = Hours.of(any.month(), Series.zeros(any.month().hours()));
            return difference(before.orElse(none), after.orElse(none));
        });
    }

    private static Hours difference(Hours before, Hours after) {
        Map<String, Series> columns = new LinkedHashMap<>();
        before.columns().forEach((heading, values) -> columns.put(heading + "_before", values));
        after.columns().forEach((heading, values) -> columns.put(heading + "_after", values));
        return new Hours(after.month(), after.amounts().minus(before.amounts()), columns);
    }

    private Optional<Hours> asOf(int load, InvoiceLine line) {
        Account account = bill.invoice().account();
        Folio folio = folios.computeIfAbsent(load, unused -> new Folio(store, snapshots.asOf(load), List.of(account)));
        return Tariffs.hours(
                account,
                line.serviceMonth(),
                folio.inputs(),
                folio.past(account),
                line.charge().key());
    }
}
