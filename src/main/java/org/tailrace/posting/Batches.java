package org.tailrace.posting;

import static java.util.stream.Collectors.groupingBy;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Account;
import org.tailrace.model.Invoice;
import org.tailrace.model.Posting;
import org.tailrace.store.BinaryCopy;
import org.tailrace.store.Columns;
import org.tailrace.store.Store;

/** The numbered batches in which the journal has gone to the accounting system. */
public record Batches(Store store) {

    /** What an entry is of. */
    public enum Kind {
        DOCUMENT,
        PAYMENT,
        ACCRUAL,
        TRANSFER,
        REFUND,
        WRITE_OFF,
        /** Money at the bank that is no customer's yet. */
        RECEIPT;

        String id() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /**
     * What rows have in common that are posted, and taken back, together.
     *
     * @param version all that the rows rest on, so that a change shows
     */
    public record Source(Kind kind, String document, String version, Account account) {
        Row row(LocalDate day, @Nullable YearMonth serviceMonth, String account, BigDecimal amount, String memo) {
            return new Row(this, 1, day, serviceMonth, new Posting(account, amount, memo), null);
        }

        Row onReceivable(LocalDate day, String account, BigDecimal amount, String memo) {
            return new Row(this, 1, day, null, new Posting(account, amount, memo), day);
        }
    }

    /**
     * One side of an entry. A debit is positive.
     *
     * @param sign -1 on a row that takes an earlier one back
     * @param owedFrom only on a receivable: the day on which the balance moved, even if its month was closed
     */
    public record Row(
            Source source,
            int sign,
            LocalDate day,
            @Nullable YearMonth serviceMonth,
            Posting posting,
            @Nullable LocalDate owedFrom) {

        Row on(LocalDate other) {
            return new Row(source, sign, other, serviceMonth, posting, owedFrom);
        }

        Row takenBack() {
            return new Row(
                    source,
                    -1,
                    day,
                    serviceMonth,
                    new Posting(posting.account(), posting.amount().negate(), posting.memo() + ", taken back"),
                    owedFrom);
        }
    }

    /** {@code file} is empty until it has been written whole. */
    public record Batch(int number, Instant at, String by, int rows, BigDecimal debits, String file) {}

    /** Batches are made and written one at a time. The turn lasts until the caller's transaction ends. */
    public void waitForTurn() {
        store.waitForTurn("post");
    }

    /** Gives its number. It has the payments as of {@code load}. */
    public int add(List<Row> rows, int load, String who) {
        int batch = store.sql(
                        "insert into journal_batch (batch, made_by, load) select coalesce(max(batch), 0) + 1, ?, ? from journal_batch returning batch")
                .params(who, load)
                .query(Integer.class)
                .single();
        BinaryCopy copy = new BinaryCopy(store, "journal_batch_row");
        int position = 0;
        for (Row row : rows) {
            Source source = row.source;
            copy.row(
                    batch,
                    ++position,
                    source.kind.id(),
                    source.document,
                    source.version,
                    row.sign,
                    row.day,
                    row.serviceMonth,
                    source.account.biller().id(),
                    source.account.customer(),
                    row.posting.account(),
                    row.posting.amount(),
                    row.posting.memo(),
                    row.owedFrom);
        }
        copy.send();
        store.sql(
                        "insert into posted select distinct document, batch from journal_batch_row where batch = ? and kind = 'document'")
                .param(batch)
                .update();
        store.sql("""
                insert into receivable_used select provider, customer, account, batch, min(position) from journal_batch_row
                where batch = ? and owed_from is not null group by 1, 2, 3, 4 on conflict do nothing""").param(batch).update();
        store.audit().record(who, "post batch " + batch);
        return batch;
    }

    public void recordFile(int batch, Path file) {
        store.sql("insert into journal_batch_file values (?, ?, clock_timestamp()) on conflict do nothing")
                .params(batch, file.toAbsolutePath().normalize().toString())
                .update();
    }

    /** The latest batch that was first written to a file; with {@code within}, only if that was no longer ago. */
    public Optional<Integer> lastWrittenTo(Path file, @Nullable Duration within) {
        return store.sql("""
        select max(batch) from journal_batch_file
        where file = :file and (:any or written_at > clock_timestamp() - :micros * interval '1 microsecond')""")
                .param("file", file.toAbsolutePath().normalize().toString())
                .param("any", within == null)
                .param("micros", within == null ? 0 : within.toNanos() / 1000)
                .query(Integer.class)
                .optional();
    }

    /** The oldest first. */
    public List<Batch> all() {
        return batches("true");
    }

    public Optional<Batch> find(int number) {
        return batches("batch = ?", number).stream().findFirst();
    }

    /** One whose file was never whole. */
    Optional<Batch> cutOff() {
        return batches("file is null").stream().findFirst();
    }

    private List<Batch> batches(String condition, Object... values) {
        return store.sql("""
                        select batch, made_at, made_by, coalesce(file, '') as file, sums.*
                        from journal_batch b left join journal_batch_file using (batch),
                             lateral (select count(*) as rows, sum(greatest(amount, 0.00)) as debits from journal_batch_row r where r.batch = b.batch) sums
                where %s order by batch""".formatted(condition))
                .params(values)
                .query((row, n) -> new Batch(
                        row.getInt("batch"),
                        Columns.time(row, "made_at"),
                        row.getString("made_by"),
                        row.getInt("rows"),
                        row.getBigDecimal("debits"),
                        row.getString("file")))
                .list();
    }

    public Optional<Integer> batchOf(String invoice) {
        return store.sql("select batch from posted where invoice = ?")
                .param(invoice)
                .query(Integer.class)
                .optional();
    }

    public List<Row> rowsOf(int batch) {
        return store.sql("select * from journal_batch_row where batch = ? order by position")
                .param(batch)
                .query(Batches::row)
                .list();
    }

    /** The entries of some kind other than documents that have been posted, and not taken back since. {@code ids} is null for all. */
    public Map<Source, List<Row>> standing(Kind kind, @Nullable Set<String> ids) {
        return store
                .sql("""
                select * from journal_batch_row r
                where kind = :kind and kind <> 'document' and sign = 1 %s and not exists (
                    select from journal_batch_row later
                    where later.kind <> 'document' and (later.kind, later.document) = (r.kind, r.document) and later.batch > r.batch)
                order by batch, position""".formatted(ids == null ? "" : "and document = any (:ids)"))
                .param("kind", kind.id())
                .param("ids", ids == null ? null : ids.toArray(String[]::new))
                .query(Batches::row)
                .list()
                .stream()
                .collect(groupingBy(Row::source, LinkedHashMap::new, Collectors.toList()));
    }

    /** The ids of the payments and receipts that were loaded or withdrawn since the last batch. Empty if that does not say what it had. */
    Optional<Set<String>> paymentsChanged() {
        return store.sql("select load from journal_batch order by batch desc limit 1")
                .query(Integer.class)
                .optional()
                .map(posted -> store.sql("""
                select id from entry, unnest(array[cells ->> 'payment', cells ->> 'returns']) id
                where register in ('payments', 'bank') and id is not null
                  and load = any (array(select coalesce(withdraws, load) from load where load > ?))""")
                        .param(posted)
                        .query((row, n) -> row.getString("id"))
                        .set());
    }

    private static Row row(ResultSet row, int unused) throws SQLException {
        return new Row(
                new Source(
                        Kind.valueOf(
                                row.getString("kind").toUpperCase(Locale.ROOT).replace('-', '_')),
                        row.getString("document"),
                        row.getString("version"),
                        Columns.account(row)),
                row.getInt("sign"),
                row.getObject("day", LocalDate.class),
                row.getObject("service_month") == null ? null : Columns.month(row, "service_month"),
                new Posting(row.getString("account"), row.getBigDecimal("amount"), row.getString("memo")),
                row.getObject("owed_from", LocalDate.class));
    }

    /** The documents that no batch has had. */
    public List<Invoice> unposted() {
        return store.invoices().heads("not exists (select from posted where posted.invoice = invoice.invoice)");
    }
}
