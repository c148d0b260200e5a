package org.tailrace.inquiry;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.util.function.SingletonSupplier;
import org.tailrace.model.Chunks;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.DeclaredInput;
import org.tailrace.model.Holder;
import org.tailrace.model.HourlyColumn;
import org.tailrace.model.Readings;
import org.tailrace.store.Folio;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Store;
import org.tailrace.tariff.catalog.Catalog;
import org.tailrace.tariff.catalog.MonthCover;

/** Reads the series that were loaded for a month, whether or not a contract has them. */
final class LoadedMonth {
    private static final int IDS_AT_A_TIME = 500;

    private final Store store;
    private final Snapshot inputs;
    private final Catalog catalog;
    private final YearMonth month;
    private final Supplier<MonthCover> cover;

    LoadedMonth(Store store, Snapshot inputs, YearMonth month) {
        this.store = store;
        this.inputs = inputs;
        this.catalog = Catalog.of(inputs.registers());
        this.month = month;
        this.cover = SingletonSupplier.of(() -> new MonthCover(inputs.registers(), inputs.rates(), month));
    }

    YearMonth month() {
        return month;
    }

    Catalog catalog() {
        return catalog;
    }

    MonthCover cover() {
        return cover.get();
    }

    /** One that is no longer declared passes for an area's that nothing reads, so all of it is left over. */
    HourlyColumn columnOf(Reconciliations.Loaded series) {
        return catalog.hourlyColumn(series.column())
                .orElseGet(() -> new DeclaredInput(series.column(), "", Holder.AREA, true, "", true, true));
    }

    ClockMonth clockOf(Reconciliations.Loaded series) {
        return ClockMonth.of(cover.get().areaOf(series.id(), series.clock()), month);
    }

    /** Fetches on this thread, which has the transaction, and unpacks on all cores. */
    <T> List<T> read(
            List<Reconciliations.Loaded> series, BiFunction<Reconciliations.Loaded, Readings, Stream<T>> reader) {
        List<T> results = new ArrayList<>();
        for (List<Reconciliations.Loaded> chunk : Chunks.of(series, IDS_AT_A_TIME)) {
            Folio folio = Folio.ofIds(
                    store,
                    inputs,
                    chunk.stream().map(Reconciliations.Loaded::id).toList());
            Map<Reconciliations.Loaded, Supplier<Readings>> packed = new LinkedHashMap<>();
            chunk.forEach(each -> packed.put(each, folio.packed(each.id(), columnOf(each), clockOf(each))));
            results.addAll(List.copyOf(packed.entrySet()).parallelStream()
                    .flatMap(each -> {
                        Readings readings = each.getValue().get();
                        return readings.isEmpty() ? Stream.empty() : reader.apply(each.getKey(), readings);
                    })
                    .toList());
        }
        return results;
    }
}
