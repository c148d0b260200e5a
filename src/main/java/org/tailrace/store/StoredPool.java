package org.tailrace.store;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.tailrace.model.Account;
import org.tailrace.model.Chunks;
import org.tailrace.tariff.Pool;
import org.tailrace.tariff.Schedule;
import org.tailrace.tariff.catalog.Catalog;

/** Fetches a pool's members a chunk at a time, and keeps each figure with the snapshot whose inputs gave it. */
record StoredPool(Store store, Snapshot snapshot) implements Pool {
    private static final int MEMBERS_AT_A_TIME = 25;

    @Override
    public List<Schedule> schedulesBeside(Schedule own) {
        return Catalog.of(snapshot.registers()).schedules().stream()
                .filter(other -> other.billingArea().equals(own.billingArea()))
                .toList();
    }

    @Override
    @SuppressWarnings("unchecked")
    public <T, R> R figure(
            List<Object> key, Supplier<List<Account>> members, Part<T> part, Function<List<T>, R> whole) {
        return (R) snapshot.pooled(key, () -> {
            List<T> parts = new ArrayList<>();
            for (List<Account> chunk : Chunks.of(members.get(), MEMBERS_AT_A_TIME)) {
                Folio folio = new Folio(store, snapshot, chunk);
                chunk.forEach(member -> parts.add(part.of(member, folio.inputs(), folio.past(member))));
            }
            return whole.apply(parts);
        });
    }
}
