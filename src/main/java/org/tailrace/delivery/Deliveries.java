package org.tailrace.delivery;

import static java.util.stream.Collectors.groupingBy;

import java.time.Instant;
import java.time.YearMonth;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.tailrace.store.Columns;
import org.tailrace.store.Store;

/** The attempts to deliver documents. Each record commits by itself, whatever transaction the caller is in. */
public record Deliveries(Store store) {

    /** How an attempt ended. */
    public enum State {
        SENT,
        /** It surely did not arrive, so it may be tried again. */
        FAILED,
        /** It was cut off, or is under way, and may have arrived. */
        UNCERTAIN;

        public String id() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Attempts count from 1. */
    public record Attempt(
            String invoice, int number, State state, String recipient, Instant at, String by, String detail) {}

    /** Each document's attempts, oldest first. */
    public Map<String, List<Attempt>> ofMonth(YearMonth month) {
        return attempts("invoice in (select invoice from invoice where bill_month = ?)", Columns.date(month)).stream()
                .collect(groupingBy(Attempt::invoice));
    }

    /** The last attempt of each document that has had one. */
    public Map<String, Attempt> lastOfMonth(YearMonth month) {
        return ofMonth(month).values().stream()
                .map(attempts -> attempts.get(attempts.size() - 1))
                .collect(Collectors.toMap(Attempt::invoice, last -> last));
    }

    /** The documents of any month whose last attempt did not surely arrive, other than void ones. */
    public List<Attempt> undelivered() {
        return attempts("""
        state <> 'sent' and invoice in (select invoice from invoice)
                and not exists (select from invoice credit where credit.reverses = deliveries.invoice)
          and not exists (select from delivery later where later.invoice = deliveries.invoice and later.attempt > deliveries.attempt)""");
    }

    public List<Attempt> of(String invoice) {
        return attempts("invoice = ?", invoice);
    }

    private List<Attempt> attempts(String condition, Object... values) {
        return store.sql("select * from delivery_attempt deliveries where " + condition + " order by invoice, attempt")
                .params(values)
                .query((row, n) -> new Attempt(
                        row.getString("invoice"),
                        row.getInt("attempt"),
                        State.valueOf(row.getString("state").toUpperCase(Locale.ROOT)),
                        row.getString("recipient"),
                        Columns.time(row, "begun_at"),
                        row.getString("begun_by"),
                        row.getString("detail")))
                .list();
    }

    /** Sends of one month, or of one day's statements, take turns, so that none takes another's message that is under way for one that was cut off. */
    public <T> T inTurn(Temporal when, Supplier<T> sending) {
        return store.inTransaction(() -> {
            store.waitForTurn("send " + when);
            return sending.get();
        });
    }

    /** The caller's transaction lies idle while mail is paced or put off, and the database must not end it for that. */
    void allowWaits() {
        store.sql("set local idle_in_transaction_session_timeout = 0").update();
    }

    /** False if another process has taken this attempt, which is then that one's to make. */
    public boolean begin(String invoice, int attempt, String recipient, String who) {
        return store.separately(() -> insert(invoice, attempt, recipient, who));
    }

    /** The same, unless the document is void. A void that is being made has locked its invoice, and is waited for. */
    public boolean beginUnlessVoid(String invoice, int attempt, String recipient, String who) {
        return store.separately(() -> {
            store.sql("select from invoice where invoice = ? for update")
                    .param(invoice)
                    .query()
                    .listOfRows();
            return store.invoices().creditNoteOf(invoice).isEmpty() && insert(invoice, attempt, recipient, who);
        });
    }

    public void end(String invoice, int attempt, boolean sent, String detail) {
        store.separately(() -> outcome(invoice, attempt, sent, detail));
    }

    /** For one that fails before anything leaves, and so can never be uncertain. The same failure is not recorded each night again. */
    public void fail(String invoice, List<Attempt> before, String recipient, String who, String detail) {
        int attempt = before.size() + 1;
        if (before.isEmpty() || !before.get(before.size() - 1).detail().equals(detail)) {
            store.separately(
                    () -> insert(invoice, attempt, recipient, who) && outcome(invoice, attempt, false, detail));
        }
    }

    private boolean insert(String invoice, int attempt, String recipient, String who) {
        return store.sql("insert into delivery values (?, ?, ?, ?) on conflict do nothing")
                        .params(invoice, attempt, recipient, who)
                        .update()
                == 1;
    }

    private boolean outcome(String invoice, int attempt, boolean sent, String detail) {
        return store.sql("insert into delivery_outcome values (?, ?, ?, ?)")
                        .params(invoice, attempt, sent, detail)
                        .update()
                == 1;
    }
}
