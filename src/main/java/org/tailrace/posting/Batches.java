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
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tailrace.model.Account;
import org.tailrace.model.Biller;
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
        TRANSFER;

        String id() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * What rows have in common that are posted, and taken back, together.
     *
     * @param version all that the rows rest on, so that a change shows
     */
    public record Source(Kind kind, String document, String version, Account account) {
        Row row(LocalDate day, @Nullable YearMonth serviceMonth, String account, BigDecimal amount, String memo) {
            return new Row(this, 1, day, serviceMonth, new Posting(account, amount, memo));
        }
    }

    /** A debit is positive. {@code sign} is -1 on a row that takes an earlier one back. */
    public record Row(
            Source source,
            int sign,
            LocalDate day,
            @Nullable YearMonth serviceMonth,
            Posting posting) {}

    /** {@code file} is empty until it has been written whole. */
    public record Batch(int number, Instant at, String by, int rows, BigDecimal debits, String file) {}

    /** Batches are made and written one at a time. The turn lasts until the caller's transaction ends. */
    public void waitForTurn() {
        store.waitForTurn("post");
    }

    /** Gives its number. */
    public int add(List<Row> rows, String who) {
        int batch = store.sql(
                        "insert into journal_batch select coalesce(max(batch), 0) + 1, ? from journal_batch returning batch")
                .param(who)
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
                    row.posting.memo());
        }
        copy.send();
        store.sql(
                        "insert into posted select distinct document, batch from journal_batch_row where batch = ? and kind = 'document'")
                .param(batch)
                .update();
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

    /** Of each account, what each receivable has been debited by all its documents, and by the payments and transfers that are posted. */
    public Map<Account, Map<String, BigDecimal>> receivableBalances() {
        Map<Account, Map<String, BigDecimal>> balances = new HashMap<>();
        store.sql("""
        select provider, customer, account, sum(amount) as amount
        from (select provider, customer, posting.account, amount from posting join invoice using (invoice) where position = 1
              union all
              select provider, customer, account, amount from journal_batch_row
              where kind = 'transfer' or (kind = 'payment' and sign * amount < 0)) entries
        group by provider, customer, account""").query(row -> {
            balances.computeIfAbsent(Columns.account(row), unused -> new HashMap<>())
                    .put(row.getString("account"), row.getBigDecimal("amount"));
        });
        return balances;
    }

    /** The receivable that a provider's latest document debited. */
    public Optional<String> latestReceivable(Biller provider) {
        return store.sql(
                        "select posting.account from posting join invoice using (invoice) where provider = ? and position = 1 order by serial desc limit 1")
                .param(provider.id())
                .query(String.class)
                .optional();
    }

    /** The oldest first. */
    public List<Batch> all() {
        return store.sql("""
                        select batch, made_at, made_by, coalesce(file, '') as file, sums.*
                        from journal_batch b left join journal_batch_file using (batch),
                             lateral (select count(*) as rows, sum(greatest(amount, 0.00)) as debits from journal_batch_row r where r.batch = b.batch) sums
                        order by batch""")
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

    /** The entries of payments or accruals that have been posted, and not taken back since. */
    public Map<Source, List<Row>> standing(Kind kind) {
        return store.sql("""
                        select * from journal_batch_row r
                        where kind = ? and kind <> 'document' and sign = 1 and not exists (
                            select from journal_batch_row later
                            where later.kind <> 'document' and (later.kind, later.document) = (r.kind, r.document) and later.batch > r.batch)
                        order by batch, position""").param(kind.id()).query(Batches::row).list().stream()
                .collect(groupingBy(Row::source, LinkedHashMap::new, Collectors.toList()));
    }

    private static Row row(ResultSet row, int unused) throws SQLException {
        return new Row(
                new Source(
                        Kind.valueOf(row.getString("kind").toUpperCase(Locale.ROOT)),
                        row.getString("document"),
                        row.getString("version"),
                        Columns.account(row)),
                row.getInt("sign"),
                row.getObject("day", LocalDate.class),
                row.getObject("service_month") == null ? null : Columns.month(row, "service_month"),
                new Posting(row.getString("account"), row.getBigDecimal("amount"), row.getString("memo")));
    }

    /** The documents that no batch has had. */
    public List<Invoice> unposted() {
        return store.invoices().heads("not exists (select from posted where posted.invoice = invoice.invoice)");
    }
}
