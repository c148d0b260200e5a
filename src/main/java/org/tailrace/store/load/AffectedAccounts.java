package org.tailrace.store.load;

import static java.util.Objects.requireNonNull;

import java.time.YearMonth;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.tailrace.model.Account;
import org.tailrace.model.BillingArea;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.Entry;
import org.tailrace.model.MonthRange;
import org.tailrace.model.Register;
import org.tailrace.model.Registers;
import org.tailrace.store.BinaryCopy;
import org.tailrace.store.Store;
import org.tailrace.tariff.RateDefinition;
import org.tailrace.tariff.RateName;
import org.tailrace.tariff.catalog.Catalog;
import org.tailrace.tariff.catalog.LateRates;

/**
 * The accounts whose bills a load can change, and from which month on. No input changes a month before its own, but
 * through ratchets and balances it can change any later one. It is recorded with the load, in the table {@code reach},
 * where true-ups and the cache of summaries both read it.
 */
public final class AffectedAccounts {
    private record Owner(Account account, BillingArea area, String schedule) {}

    private final Map<String, Set<Owner>> ownersOfId = new HashMap<>();
    private final Set<String> contracts = new HashSet<>();
    private final Map<String, YearMonth> ratesFrom = new HashMap<>();
    private final Map<Account, YearMonth> from = new HashMap<>();

    /** The schedules that have a pool, in which what reaches one member reaches all. */
    private final Set<String> pooled = new HashSet<>();

    private final Set<Owner> members = new HashSet<>();
    private final Map<String, YearMonth> poolsFrom = new HashMap<>();
    private final Set<Account> structural = new HashSet<>();

    /** Starts with the rows of the registers that differ. */
    public AffectedAccounts(Registers before, Registers after) {
        index(before);
        index(after);
        differences(before, after);
        differences(after, before);
        for (Registers registers : List.of(before, after)) {
            ratesFrom.forEach((file, month) -> readers(registers, file).forEach(owner -> add(owner, month)));
        }
    }

    private Stream<Owner> readers(Registers registers, String file) {
        return Catalog.of(registers).readersOf(file).stream()
                .flatMap(schedule -> owners(schedule.billingArea().id()).stream()
                        .filter(owner -> owner.schedule().equals(schedule.id())));
    }

    private void index(Registers registers) {
        Catalog.of(registers).pools().forEach(pool -> pooled.add(pool.schedule().id()));
        for (String customer : registers.contractHolders()) {
            for (String id : registers.contractIds(customer)) {
                contracts.add(id);
                registers
                        .rowsOf(id)
                        .forEach(row -> Catalog.of(registers).scheduleOf(row).ifPresent(schedule -> {
                            Owner owner = new Owner(
                                    new Account(schedule.biller(), row.customer()), row.billingArea(), schedule.id());
                            members.add(owner);
                            registers
                                    .idsUnder(id)
                                    .forEach(each -> ownersOfId
                                            .computeIfAbsent(each, unused -> new HashSet<>())
                                            .add(owner));
                        }));
            }
        }
    }

    private void differences(Registers these, Registers others) {
        for (Register register : Register.values()) {
            for (Entry entry : these.entries(register)) {
                // A cancellation may give no more than an id. The row that it replaces is reached from the other side.
                if (!entry.flag("cancelled")
                        && others.entry(register, entry.key())
                                .filter(other -> other.cells().equals(entry.cells()))
                                .isEmpty()) {
                    changed(entry, these);
                }
            }
        }
    }

    private void changed(Entry entry, Registers registers) {
        switch (entry.register()) {
            case CUSTOMERS, PAYMENTS, OPENING, BANK -> {
                // A name, an address or a payment changes no charge.
            }
            case CONTRACTS, POINTS ->
                owners(entry.text("contract")).forEach(owner -> {
                    structural.add(owner.account());
                    add(owner, entry.months().from());
                });
            case RESERVATIONS -> owners(entry.text("contract")).forEach(owner -> add(owner, startMonth(entry, owner)));
            case EVENTS -> owners(entry.text("id")).forEach(owner -> add(owner, startMonth(entry, owner)));
            case RATES -> rateChanged(entry, Catalog.of(registers));
            case TARIFFS ->
                readers(registers, entry.text("tariff")).forEach(owner -> {
                    structural.add(owner.account());
                    add(owner, MonthRange.EARLIEST);
                });
        }
    }

    private static YearMonth startMonth(Entry entry, Owner owner) {
        return ClockMonth.containing(owner.area(), entry.time("start")).yearMonth();
    }

    private void rateChanged(Entry rate, Catalog catalog) {
        RateDefinition definition = requireNonNull(catalog.definitions().get(new RateName(rate.text("rate"))));
        if (definition.file().equals(LateRates.FILE)) {
            return;
        }
        YearMonth month = rate.months().from();
        if (!definition.is(RateDefinition.Trait.ITEMIZED) && contracts.contains(rate.text("item"))) {
            data(rate.text("item"), month);
        } else {
            ratesFrom.merge(definition.file(), month, AffectedAccounts::earlier);
        }
    }

    /** Hourly or monthly data of an id has changed, in this month at the earliest. */
    public void data(String id, YearMonth month) {
        owners(id).forEach(owner -> add(owner, month));
    }

    private Set<Owner> owners(String id) {
        return ownersOfId.getOrDefault(id, Set.of());
    }

    private void add(Owner owner, YearMonth month) {
        from.merge(owner.account(), month, AffectedAccounts::earlier);
        if (pooled.contains(owner.schedule())) {
            poolsFrom.merge(owner.schedule(), month, AffectedAccounts::earlier);
        }
    }

    public static YearMonth earlier(YearMonth a, YearMonth b) {
        return a.isBefore(b) ? a : b;
    }

    public void save(Store store, int load) {
        for (Owner member : members) {
            Optional.ofNullable(poolsFrom.get(member.schedule()))
                    .ifPresent(month -> from.merge(member.account(), month, AffectedAccounts::earlier));
        }
        BinaryCopy rows = new BinaryCopy(store, "reach (provider, customer, load, from_month, structural)");
        from.forEach((account, month) -> rows.row(
                        account.biller().id(), account.customer(), load, month, structural.contains(account))
                .sendIfFull());
        rows.send();
    }
}
