package org.tailrace.answers;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.tailrace.model.Account;
import org.tailrace.model.Biller;
import org.tailrace.model.Chunks;
import org.tailrace.model.Measurements;
import org.tailrace.model.Rated;
import org.tailrace.model.Registers;
import org.tailrace.model.StopSignal;
import org.tailrace.store.Folio;
import org.tailrace.store.RatingGuard;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Store;
import org.tailrace.tariff.Computation;
import org.tailrace.tariff.Inputs;
import org.tailrace.tariff.Pool;
import org.tailrace.tariff.RateBook;
import org.tailrace.tariff.Schedule;
import org.tailrace.tariff.catalog.Catalog;

/** Computes bills on inputs that are not the stored ones. It has its own pools, so no figure passes between it and a run. */
final class Trial implements Pool {

    private static final int ACCOUNTS_AT_A_TIME = 25;

    private final Store store;
    private final Snapshot stored;
    private final Registers registers;
    private final RateBook rates;
    private final UnaryOperator<Measurements> data;
    private final Map<List<Object>, Object> figures = new HashMap<>();

    /** {@code data} changes the hours and monthly figures of {@code stored}. */
    Trial(Store store, Snapshot stored, Registers registers, RateBook rates, UnaryOperator<Measurements> data) {
        this.store = store;
        this.stored = stored;
        this.registers = registers;
        this.rates = rates;
        this.data = data;
    }

    /** Each account's months, in order. */
    Map<Account, List<Rated>> rate(List<Account> accounts, List<YearMonth> months) {
        Map<Account, List<Rated>> all = new LinkedHashMap<>();
        ofEach(
                        accounts,
                        (account, inputs, past) -> Map.entry(
                                account,
                                months.stream()
                                        .map(month -> RatingGuard.rate(account, month, inputs, past))
                                        .toList()))
                .forEach(each -> all.put(each.getKey(), each.getValue()));
        return all;
    }

    @Override
    public <T> List<T> ofEach(List<Account> members, Part<T> part) {
        List<T> parts = new ArrayList<>();
        for (List<Account> chunk : Chunks.of(members, ACCOUNTS_AT_A_TIME)) {
            StopSignal.check();
            Folio folio = new Folio(store, stored, chunk);
            for (Account member : chunk) {
                Inputs inputs =
                        new Inputs(registers, rates, data.apply(folio.inputs().measurements()), this);
                parts.add(part.of(member, inputs, folio.pastWithoutSummaries(member)));
            }
        }
        return parts;
    }

    @Override
    public List<Schedule> schedulesBeside(Schedule own) {
        return Catalog.of(registers).schedulesBeside(own);
    }

    @Override
    public <R> R once(List<Object> key, Supplier<R> work) {
        return Computation.once(figures, key, work);
    }

    @Override
    public Optional<String> stored(Biller provider, YearMonth month, String key) {
        return Optional.empty();
    }
}
