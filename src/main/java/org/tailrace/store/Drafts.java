package org.tailrace.store;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.YearMonth;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.tailrace.model.Account;
import org.tailrace.model.Internal;

/** What a run's steps have computed and not yet issued. They are its checkpoints: a restart does only what has none. */
public final class Drafts {
    private final Store store;

    /** One step's result for one account. */
    @SuppressWarnings("ArrayRecordComponent") // Carried, never compared.
    public record Part(Account account, String step, boolean held, byte[] content) {}

    Drafts(Store store) {
        this.store = store;
    }

    /** The commit need not wait for the disk: a draft that a crash loses is lost with its checkpoint, and made again. */
    public void add(int run, YearMonth month, List<Part> parts) {
        store.sql("set local synchronous_commit = off").update();
        BinaryCopy rows = new BinaryCopy(store, "draft (run, month, provider, customer, step, held, content)");
        parts.forEach(part -> rows.row(
                run,
                month,
                part.account().biller().id(),
                part.account().customer(),
                part.step(),
                part.held(),
                part.content()));
        rows.send();
    }

    public SortedSet<Account> accounts(int run, YearMonth month) {
        return accounts("true", run, month, "");
    }

    public SortedSet<Account> accountsOfStep(int run, YearMonth month, String step) {
        return accounts("step = :step", run, month, step);
    }

    public SortedSet<Account> heldAccounts(int run, YearMonth month) {
        return accounts("held", run, month, "");
    }

    private SortedSet<Account> accounts(String condition, int run, YearMonth month, String step) {
        return new TreeSet<>(
                store.sql("select provider, customer from draft where run = :run and month = :month and " + condition)
                        .params(Map.of("run", run, "month", Columns.date(month), "step", step))
                        .query((row, n) -> Columns.account(row))
                        .list());
    }

    /** Removes the accounts' drafts and hands them over, so that only one transaction can ever issue them. */
    public List<Part> take(int run, YearMonth month, Collection<Account> accounts) {
        return ofAccounts("delete from draft where %s returning *", run, month, accounts)
                .query((row, n) -> part(row))
                .list();
    }

    /** The accounts' drafts, left where they are. Whoever issues them must {@link #remove} them. */
    @Internal
    public List<Part> of(int run, YearMonth month, Collection<Account> accounts) {
        return ofAccounts("select * from draft where %s", run, month, accounts)
                .query((row, n) -> part(row))
                .list();
    }

    /** Gives how many there were. */
    @Internal
    public int remove(int run, YearMonth month, Collection<Account> accounts) {
        return ofAccounts("delete from draft where %s", run, month, accounts).update();
    }

    private JdbcClient.StatementSpec ofAccounts(
            String statement, int run, YearMonth month, Collection<Account> accounts) {
        return store.sql(statement.replace("%s", "run = :run and month = :month and " + Columns.OF_ACCOUNTS))
                .params(Map.of("run", run, "month", Columns.date(month)))
                .params(Columns.of(accounts));
    }

    private static Part part(ResultSet row) throws SQLException {
        return new Part(Columns.account(row), row.getString("step"), row.getBoolean("held"), row.getBytes("content"));
    }

    public void discard(int run) {
        store.sql("delete from draft where run = ?").param(run).update();
    }

    /**
     * Gives back the space of issued drafts. An embedded server is seldom up for long enough to do that by itself. A large
     * table is quicker to truncate, unless a backup, which would see it emptied, has {@linkplain #keepForThisView kept} it.
     */
    @Internal
    public void sweep() {
        store.sql("""
                do $$ begin
                    if pg_total_relation_size('draft') > pg_size_bytes('4 MB') then
                        lock table draft nowait;
                        if not exists (select from draft) then truncate draft; end if;
                    end if;
                exception when lock_not_available or insufficient_privilege then null;
                end $$""").update();
        store.sql("vacuum (skip_locked) draft").update();
    }

    /** As the first statement of a transaction, makes sure that its view of the store keeps its drafts. No run waits for it. */
    @Internal
    public void keepForThisView() {
        store.sql("lock table draft in access share mode").update();
    }

    /** The months in which an account has a draft that waits for approval. */
    @Internal
    public Set<YearMonth> monthsWaiting(Account account) {
        return store.sql("select month from waiting_draft where provider = ? and customer = ?")
                .params(account.biller().id(), account.customer())
                .query((row, n) -> Columns.month(row, "month"))
                .set();
    }

    /** Drops the drafts that wait for approval, when the ledger has overtaken them. */
    @Internal
    public void discardWaiting(YearMonth month, Collection<Account> accounts) {
        store.sql("delete from waiting_draft where month = :month and " + Columns.OF_ACCOUNTS)
                .param("month", Columns.date(month))
                .params(Columns.of(accounts))
                .update();
    }
}
