package org.tailrace.store;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.YearMonth;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Account;
import org.tailrace.model.Finding;
import org.tailrace.model.Internal;
import org.tailrace.model.MonthFinding;
import org.tailrace.model.MonthRange;
import org.tailrace.model.NoticeKind;
import org.tailrace.model.Rated;

/** The holds and notices of each account's latest billing of a month. */
public final class Findings {
    private static final String ROWS =
            "finding (month, provider, customer, position, hold, contract, code, reason, run)";

    private final Store store;

    Findings(Store store) {
        this.store = store;
    }

    /** Puts each account's findings in the place of those it had for the month. */
    public void replace(int run, YearMonth month, Map<Account, Rated> results) {
        store.sql("delete from finding where month = :month and " + Columns.OF_ACCOUNTS)
                .param("month", Columns.date(month))
                .params(Columns.of(results.keySet()))
                .update();
        BinaryCopy rows = new BinaryCopy(store, ROWS);

        results.forEach((account, rated) -> {
            int position = 0;
            for (Finding finding : Stream.concat(rated.holds().stream(), rated.notices().stream())
                    .toList()) {
                boolean hold = position++ < rated.holds().size();
                rows.row(
                        month,
                        account.biller().id(),
                        account.customer(),
                        position,
                        hold,
                        finding.contract(),
                        finding.code(),
                        finding.reason(),
                        run);
            }
        });
        rows.send();
    }

    /** Adds a notice to a month, unless it is there already. One of no account has an empty provider and customer. */
    public void addNotice(int run, YearMonth month, @Nullable Account account, Finding notice) {
        add(run, month, account, notice, false);
    }

    /** Puts one hold in the place of an account's holds, and leaves its notices. */
    @Internal
    public void holdOnlyFor(int run, YearMonth month, Account account, Finding hold) {
        removeHolds(month, account);
        add(run, month, account, hold, true);
    }

    private void add(int run, YearMonth month, @Nullable Account account, Finding notice, boolean hold) {
        store.sql("""
                insert into finding
                select :month, :provider, :customer, coalesce(max(position), 0) + 1, :hold, :contract, :code, :reason, :run
                from finding where month = :month and provider = :provider and customer = :customer
                having count(*) filter (where reason = :reason) = 0""")
                .params(Map.of(
                        "month",
                        Columns.date(month),
                        "provider",
                        account == null ? "" : account.biller().id(),
                        "customer",
                        account == null ? "" : account.customer(),
                        "contract",
                        notice.contract(),
                        "code",
                        notice.code(),
                        "reason",
                        notice.reason(),
                        "hold",
                        hold,
                        "run",
                        run))
                .update();
    }

    /** Takes away a month's notices of a code that belong to no account. */
    public void removeNotices(YearMonth month, String code) {
        store.sql("delete from finding where month = ? and provider = '' and code = ? and not hold")
                .params(Columns.date(month), code)
                .update();
    }

    public void removeNotices(YearMonth month, Account account, String code) {
        store.sql("delete from finding where month = ? and provider = ? and customer = ? and code = ? and not hold")
                .params(Columns.date(month), account.biller().id(), account.customer(), code)
                .update();
    }

    /** Adds many notices of no account at once, after those that are there. */
    public void addNotices(int run, YearMonth month, List<Finding> notices) {
        int position = store.sql("select coalesce(max(position), 0) from finding where month = ? and provider = ''")
                .param(Columns.date(month))
                .query(Integer.class)
                .single();
        BinaryCopy rows = new BinaryCopy(store, ROWS);
        for (Finding notice : notices) {
            rows.row(month, "", "", ++position, false, notice.contract(), notice.code(), notice.reason(), run);
        }
        rows.send();
    }

    /** The accounts that have had a notice of a code, in any month. */
    public Set<Account> everNoticed(String code) {
        return store.sql("select distinct provider, customer from finding where code = ? and provider <> ''")
                .param(code)
                .query((row, n) -> Columns.account(row))
                .set();
    }

    public List<MonthFinding> holds(MonthRange months) {
        return list(months, true);
    }

    public List<MonthFinding> notices(MonthRange months) {
        return list(months, false);
    }

    /** @deprecated {@link org.tailrace.job.Result#noticeKinds} counts them by kind */
    @Deprecated
    public int countNotices(YearMonth month) {
        return store.sql("select count(*) from finding where month = ? and not hold")
                .param(Columns.date(month))
                .query(Integer.class)
                .single();
    }

    /** The notices of some months, by kind, the most urgent first. */
    @Internal
    public List<NoticeKind> kinds(Collection<YearMonth> months) {
        return store
                .sql("""
                        select code, count(*) as notices, count(distinct nullif(customer, '')) as customers, min(reason) as example
                        from finding where not hold and month = any (cast(? as date[])) group by code""")
                .param(months.stream()
                        .map(month -> Columns.date(month).toString())
                        .toArray(String[]::new))
                .query((row, n) -> new NoticeKind(
                        row.getString("code"),
                        row.getInt("notices"),
                        row.getInt("customers"),
                        row.getString("example")))
                .list()
                .stream()
                .sorted(NoticeKind.BY_URGENCY)
                .toList();
    }

    public List<Account> withNotice(YearMonth month, String code) {
        return store.sql("select distinct provider, customer from finding where month = ? and code = ? and not hold")
                .params(Columns.date(month), code)
                .query((row, n) -> Columns.account(row))
                .list();
    }

    /** Takes away an account's holds and notices of a month. */
    @Internal
    public void removeAll(YearMonth month, Account account) {
        store.sql("delete from finding where month = ? and provider = ? and customer = ?")
                .params(Columns.date(month), account.biller().id(), account.customer())
                .update();
    }

    public void removeHolds(YearMonth month, Account account) {
        store.sql("delete from finding where month = ? and provider = ? and customer = ? and hold")
                .params(Columns.date(month), account.biller().id(), account.customer())
                .update();
    }

    /** The accounts whose month is held, as a run before this one left it. */
    public List<Account> heldBefore(int run, YearMonth month) {
        return store.sql("select distinct provider, customer from finding where hold and month = ? and run < ?")
                .params(Columns.date(month), run)
                .query((row, n) -> Columns.account(row))
                .list();
    }

    private List<MonthFinding> list(MonthRange months, boolean holds) {
        return store.sql("""
                select * from finding where hold = ? and month between ? and ?
                order by month, provider collate "C", customer collate "C", position""")
                .params(holds, Columns.date(months.from()), Columns.date(months.to()))
                .query((row, n) -> finding(row))
                .list();
    }

    @Internal
    public static MonthFinding finding(ResultSet row) throws SQLException {
        return new MonthFinding(
                Columns.month(row, "month"),
                row.getString("customer"),
                row.getString("provider"),
                row.getString("contract"),
                row.getString("code"),
                row.getString("reason"));
    }

    /** The accounts of a month that were held on inputs older than the latest. */
    @Internal
    public Set<Account> heldOnOlderInputs(YearMonth month) {
        return store.sql(
                        "select distinct provider, customer from finding join run using (run) where hold and month = ? and run.load < (select max(load) from load)")
                .param(Columns.date(month))
                .query((row, n) -> Columns.account(row))
                .set();
    }
}
