package org.tailrace.store;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.tailrace.model.Account;
import org.tailrace.model.LossDue;
import org.tailrace.model.MonthRange;

/** The losses that have been fixed as due. */
public final class LossBook {
    private final JdbcClient jdbc;

    LossBook(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** In the order in which they were fixed. */
    public Map<Account, List<LossDue>> of(Collection<Account> accounts) {
        return read(jdbc.sql("select * from loss_due where " + Columns.OF_ACCOUNTS + " order by position")
                .params(Columns.of(accounts)));
    }

    public Map<Account, List<LossDue>> all() {
        return read(jdbc.sql("select * from loss_due order by position"));
    }

    /** The schedules issued for the energy of some months. */
    public SortedMap<Account, List<LossDue>> scheduledFor(MonthRange energyMonths) {
        return read(
                jdbc.sql("select * from loss_due where scheduled and energy_month between ? and ? order by position")
                        .params(Columns.date(energyMonths.from()), Columns.date(energyMonths.to())));
    }

    public void fix(Account account, LossDue due, int run) {
        jdbc.sql("""
                insert into loss_due
                select :provider, :customer, :due, count(*) + 1, :energy, :mwh, :scheduled, cast(:counted as json), :run
                from loss_due where provider = :provider and customer = :customer""")
                .params(Map.of(
                        "provider",
                        account.biller().id(),
                        "customer",
                        account.customer(),
                        "due",
                        Columns.date(due.dueMonth()),
                        "energy",
                        Columns.date(due.energyMonth()),
                        "mwh",
                        due.mwh(),
                        "scheduled",
                        due.scheduled(),
                        "counted",
                        Json.text(due.counted()),
                        "run",
                        run))
                .update();
    }

    private static SortedMap<Account, List<LossDue>> read(JdbcClient.StatementSpec query) {
        SortedMap<Account, List<LossDue>> found = new TreeMap<>();
        query.query(row -> {
            SortedMap<YearMonth, Long> counted = new TreeMap<>();
            Json.readMap(row.getString("counted"))
                    .forEach((month, mwh) -> counted.put(YearMonth.parse(month), Long.valueOf(mwh)));
            found.computeIfAbsent(Columns.account(row), unused -> new ArrayList<>())
                    .add(new LossDue(
                            Columns.month(row, "due_month"),
                            Columns.month(row, "energy_month"),
                            row.getLong("mwh"),
                            row.getBoolean("scheduled"),
                            counted));
        });
        return found;
    }
}
