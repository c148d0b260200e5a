package org.tailrace.store;

import java.time.YearMonth;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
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
        return store.sql("delete from draft where run = :run and month = :month and " + Columns.OF_ACCOUNTS
                        + " returning *")
                .params(Map.of("run", run, "month", Columns.date(month)))
                .params(Columns.of(accounts))
                .query((row, n) -> new Part(
                        Columns.account(row), row.getString("step"), row.getBoolean("held"), row.getBytes("content")))
                .list();
    }

    public void discard(int run) {
        store.sql("delete from draft where run = ?").param(run).update();
    }

    /** Gives back the space of issued drafts. An embedded server is seldom up for long enough to do that by itself. */
    @Internal
    public void sweep() {
        store.sql("vacuum (skip_locked) draft").update();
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
