package org.tailrace.ledger;

import java.time.YearMonth;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.tailrace.model.Account;
import org.tailrace.model.Bill;
import org.tailrace.model.Charge;
import org.tailrace.model.Hours;
import org.tailrace.model.Internal;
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
    private final IntFunction<Folio> folios;
    private final Bill bill;
    private final Map<MonthAsOf, Map<Charge.Key, Supplier<Hours>>> computed = new HashMap<>();

    private record MonthAsOf(YearMonth month, int load) {}

    public HourlyBacking(Store store, Bill bill) {
        this(store, new Snapshots(store), bill);
    }

    private HourlyBacking(Store store, Snapshots snapshots, Bill bill) {
        this(store, snapshots, folios(store, snapshots, List.of(bill)), bill);
    }

    private HourlyBacking(Store store, Snapshots snapshots, IntFunction<Folio> folios, Bill bill) {
        this.store = store;
        this.snapshots = snapshots;
        this.folios = folios;
        this.bill = bill;
    }

    /** For a chunk of bills, on one thread. Their readings are fetched together. */
    @Internal
    public static Function<Bill, HourlyBacking> ofChunk(Store store, Snapshots snapshots, List<Bill> bills) {
        IntFunction<Folio> folios = folios(store, snapshots, bills);
        return bill -> new HourlyBacking(store, snapshots, folios, bill);
    }

    private static IntFunction<Folio> folios(Store store, Snapshots snapshots, List<Bill> bills) {
        List<Account> accounts =
                bills.stream().map(bill -> bill.invoice().account()).distinct().toList();
        Map<Integer, Folio> folios = new HashMap<>();
        return load -> folios.computeIfAbsent(load, unused -> new Folio(store, snapshots.asOf(load), accounts));
    }

    /** Empty for a line that rests on no hours, such as a capacity charge. Lines count from 1. */
    public Optional<Hours> ofLine(int number) {
        Invoice invoice = bill.invoice();
        if (invoice.type() == Invoice.Type.LATE_CHARGE) {
            return Optional.empty();
        }
        if (invoice.type() == Invoice.Type.CREDIT_NOTE) {
            return new HourlyBacking(store, snapshots, folios, store.invoices().bill(invoice.reverses()))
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
        if (!Tariffs.mayHaveHours(
                account.biller(),
                snapshots.asOf(load).registers(),
                line.charge().type().name())) {
            return Optional.empty();
        }
        Folio folio = folios.apply(load);
        Map<Charge.Key, Supplier<Hours>> hours = computed.computeIfAbsent(
                new MonthAsOf(line.serviceMonth(), load),
                asked -> Tariffs.hours(account, asked.month(), folio.inputs(), folio.past(account)));
        return Optional.ofNullable(hours.get(line.charge().key())).map(Supplier::get);
    }
}
