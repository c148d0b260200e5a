package org.tailrace.store;

import static java.util.Objects.requireNonNull;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.tailrace.model.Account;
import org.tailrace.model.Biller;
import org.tailrace.model.Chunks;
import org.tailrace.model.StopSignal;
import org.tailrace.tariff.Pool;
import org.tailrace.tariff.Schedule;
import org.tailrace.tariff.catalog.Catalog;

/**
 * Fetches a pool's members a chunk at a time, and keeps each figure with the snapshot whose inputs gave it.
 *
 * @param trusting whether it takes the figures and summaries that runs have stored
 */
record StoredPool(Store store, Snapshot snapshot, boolean trusting) implements Pool {
    private static final int MEMBERS_AT_A_TIME = 25;

    @Override
    public List<Schedule> schedulesBeside(Schedule own) {
        return Catalog.of(snapshot.registers()).schedulesBeside(own);
    }

    @Override
    public <T> List<T> ofEach(List<Account> members, Part<T> part) {
        List<T> parts = new ArrayList<>();
        for (List<Account> chunk : Chunks.of(members, MEMBERS_AT_A_TIME)) {
            StopSignal.check();
            Folio folio = new Folio(store, snapshot, chunk);
            chunk.forEach(member -> parts.add(part.of(
                    member,
                    folio.inputs(trusting),
                    trusting ? folio.past(member) : folio.pastWithoutSummaries(member))));
        }
        return parts;
    }

    @Override
    @SuppressWarnings("unchecked")
    public <R> R once(List<Object> key, Supplier<R> work) {
        return (R) snapshot.pooled(List.of(trusting, key), () -> requireNonNull(work.get()));
    }

    @Override
    public Optional<String> stored(Biller provider, YearMonth month, String key) {
        return trusting ? new PoolFigures(store, snapshot).find(provider, month, key) : Optional.empty();
    }
}
