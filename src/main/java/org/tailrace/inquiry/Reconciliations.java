package org.tailrace.inquiry;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.YearMonth;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.tailrace.model.Build;
import org.tailrace.model.MonthRange;
import org.tailrace.model.Reconciliation;
import org.tailrace.store.Columns;
import org.tailrace.store.Json;
import org.tailrace.store.Store;

/** What has been loaded for each month, and the account of it that the month's last run gave. */
public final class Reconciliations {
    private final JdbcClient jdbc;

    /** An hourly series for which some load has a layer. It may have been withdrawn or cleared since. */
    public record Loaded(String id, String column, String clock) {}

    public Reconciliations(Store store) {
        this.jdbc = store.jdbc();
    }

    /** The series of a month in the loads after one number and up to another. */
    public List<Loaded> series(YearMonth month, int after, int upTo) {
        return jdbc.sql(
                        "select distinct id, channel, clock from reading where month = ? and load > ? and load <= ? order by id, channel")
                .params(Columns.date(month), after, upTo)
                .query((row, n) -> loaded(row))
                .list();
    }

    /** Those of some ids, in all loads up to a number. */
    List<Loaded> series(YearMonth month, Collection<String> ids, int upTo) {
        return jdbc.sql(
                        "select distinct id, channel, clock from reading where month = ? and id = any (?) and load + 0 <= ? order by id, channel")
                .params(Columns.date(month), ids.toArray(String[]::new), upTo)
                .query((row, n) -> loaded(row))
                .list();
    }

    private static Loaded loaded(ResultSet row) throws SQLException {
        return new Loaded(row.getString("id"), row.getString("channel"), row.getString("clock"));
    }

    /** The ids that have monthly figures, in the same way. */
    public List<String> idsWithFigures(YearMonth month, int after, int upTo) {
        return jdbc.sql("select distinct id from figure where month = ? and load > ? and load <= ? order by id")
                .params(Columns.date(month), after, upTo)
                .query((row, n) -> row.getString("id"))
                .list();
    }

    /** {@code billed} names the accounts that it counts as such. */
    public void keep(YearMonth month, int load, List<Reconciliation> areas, Set<String> billed) {
        jdbc.sql("""
                insert into reconciliation values (?, ?, cast(? as json), ?, ?) on conflict (month) do update
                set (load, areas, billed, program) = (excluded.load, excluded.areas, excluded.billed, excluded.program)""")
                .params(Columns.date(month), load, Json.text(areas), billed.toArray(String[]::new), Build.id())
                .update();
    }

    /** The accounts that a month's reconciliation counts as billed, if this build made it of a load. */
    Optional<Set<String>> billed(YearMonth month, int load) {
        return jdbc.sql("select billed from reconciliation where month = ? and load = ? and program = ?")
                .params(Columns.date(month), load, Build.id())
                .query((row, n) -> Set.of((String[]) row.getArray("billed").getArray()))
                .optional();
    }

    /** Nothing for a month that has not been run. */
    public List<Reconciliation> of(YearMonth month) {
        return jdbc.sql("select areas from reconciliation where month = ?")
                .param(Columns.date(month))
                .query((row, n) -> List.of(Json.read(row.getString("areas"), Reconciliation[].class)))
                .optional()
                .orElse(List.of());
    }

    /** The months of a range that have been accounted for, each with the load that it stood at. */
    public SortedMap<YearMonth, Integer> loads(MonthRange months) {
        SortedMap<YearMonth, Integer> loads = new TreeMap<>();
        jdbc.sql("select month, load from reconciliation where month between ? and ?")
                .params(Columns.date(months.from()), Columns.date(months.to()))
                .query(row -> {
                    loads.put(Columns.month(row, "month"), row.getInt("load"));
                });
        return loads;
    }
}
