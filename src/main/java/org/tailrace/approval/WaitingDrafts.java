package org.tailrace.approval;

import java.time.Instant;
import java.time.YearMonth;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.tailrace.model.Account;
import org.tailrace.model.Bill;
import org.tailrace.model.Invoice;
import org.tailrace.model.MonthRange;
import org.tailrace.store.Columns;
import org.tailrace.store.Json;
import org.tailrace.store.Store;

/** The documents that wait for approval, and who approved those that were issued. */
public record WaitingDrafts(Store store) {
    /**
     * A draft without its bill.
     *
     * @param summary as JSON
     * @param runBy everyone whose run has drafted these very lines
     * @param outdated whether an approval has found that the inputs no longer give them
     * @param overtaken whether a later load may have changed them
     */
    public record Row(
            String number, int run, List<String> runBy, String summary, boolean outdated, boolean overtaken) {}

    /** Who approved an invoice. */
    public record Approval(String by, Instant at) {}

    /** It takes the place of the account's earlier draft of the month. */
    public void keep(Bill draft, String summary, int run) {
        Invoice head = draft.invoice();
        store.sql("""
                        insert into waiting_draft
                        select ?, ?, ?, ?, run, array[started_by], cast(? as json), cast(? as json) from run where run = ?
                        on conflict (month, provider, customer) do update set (number, run, summary, bill, outdated, run_by) = (
                            excluded.number, excluded.run, excluded.summary, excluded.bill, false,
                            case when waiting_draft.number <> excluded.number then excluded.run_by
                                 else array(select distinct unnest(waiting_draft.run_by || excluded.run_by)) end)""")
                .params(
                        Columns.date(head.billMonth()),
                        head.biller().id(),
                        head.customer().id(),
                        head.number(),
                        summary,
                        Json.text(draft),
                        run)
                .update();
    }

    public void markOutdated(YearMonth month, Account account) {
        store.sql("update waiting_draft set outdated = true where month = ? and provider = ? and customer = ?")
                .params(Columns.date(month), account.biller().id(), account.customer())
                .update();
    }

    public List<Row> of(MonthRange months) {
        return rows("month between ? and ?", Columns.date(months.from()), Columns.date(months.to()));
    }

    public List<Row> of(YearMonth month, Collection<String> numbers) {
        return rows("month = ? and number = any (?)", Columns.date(month), numbers.toArray(String[]::new));
    }

    public int count() {
        return store.sql("select count(*) from waiting_draft")
                .query(Integer.class)
                .single();
    }

    public Optional<Row> find(String number) {
        return rows("number = ?", number).stream().findFirst();
    }

    private List<Row> rows(String condition, Object... values) {
        return store.sql("""
                        select number, run, run_by, summary, outdated,
                               exists (select from reach c where (c.provider, c.customer) = (d.provider, d.customer)
                                       and c.from_month <= d.month and c.load > r.load) as overtaken
                        from waiting_draft d join run r using (run) where\s""" + condition)
                .params(values)
                .query((row, n) -> new Row(
                        row.getString("number"),
                        row.getInt("run"),
                        List.of((String[]) row.getArray("run_by").getArray()),
                        row.getString("summary"),
                        row.getBoolean("outdated"),
                        row.getBoolean("overtaken")))
                .list();
    }

    public List<Bill> bills(List<String> numbers) {
        return store.sql("select bill from waiting_draft where number = any (?)")
                .param(numbers.toArray(String[]::new))
                .query((row, n) -> Json.read(row.getString("bill"), Bill.class))
                .list();
    }

    public void recordApproval(String invoice, String who) {
        store.sql("insert into approval (invoice, approved_by) values (?, ?)")
                .params(invoice, who)
                .update();
    }

    public Optional<Approval> approvalOf(String invoice) {
        return store.sql("select * from approval where invoice = ?")
                .param(invoice)
                .query((row, n) -> new Approval(row.getString("approved_by"), Columns.time(row, "approved_at")))
                .optional();
    }
}
