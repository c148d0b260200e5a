package org.tailrace.store;

import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.tailrace.model.Biller;
import org.tailrace.model.Build;
import org.tailrace.model.Internal;

/**
 * The stored figures of pools, as a reader of one load sees them. Each is stamped as a summary is, but with the last
 * load that reaches its month for any account of its provider. The one that it replaced is kept too, for true-ups.
 */
@Internal
public record PoolFigures(Store store, Snapshot snapshot) {
    /** One figure of one month. */
    public record Row(Biller provider, YearMonth month, String key, String value) {}

    Optional<String> find(Biller provider, YearMonth month, String key) {
        return store.sql("select value from pool_figure where (provider, month, key, stamp, program) = (?, ?, ?, ?, ?)")
                .params(provider.id(), Columns.date(month), key, stamp(provider, month), Build.id())
                .query(String.class)
                .optional();
    }

    public Set<String> keys(Biller provider, YearMonth month) {
        return store.sql("select key from pool_figure where (provider, month, stamp, program) = (?, ?, ?, ?)")
                .params(provider.id(), Columns.date(month), stamp(provider, month), Build.id())
                .query((row, n) -> row.getString("key"))
                .set();
    }

    public void add(Row row) {
        Map<String, Object> figure = Map.of(
                "provider",
                row.provider.id(),
                "month",
                Columns.date(row.month),
                "key",
                row.key,
                "stamp",
                stamp(row.provider, row.month),
                "program",
                Build.id(),
                "value",
                row.value);
        store.sql("""
                        delete from pool_figure where (provider, month, key) = (:provider, :month, :key)
                        and (program <> :program or stamp < (
                            select max(stamp) from pool_figure where (provider, month, key) = (:provider, :month, :key)))""").params(figure).update();
        store.sql(
                        "insert into pool_figure values (:provider, :month, :key, :stamp, :program, :value) on conflict do nothing")
                .params(figure)
                .update();
    }

    private int stamp(Biller provider, YearMonth month) {
        return (int) snapshot.pooled(
                List.of(PoolFigures.class, provider, month),
                () -> store.sql(
                                "select coalesce(max(load), 0) from reach where provider = ? and load <= ? and from_month <= ?")
                        .params(provider.id(), snapshot.load(), Columns.date(month))
                        .query(Integer.class)
                        .single());
    }
}
