package org.tailrace.store;

import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.tailrace.model.Internal;
import org.tailrace.model.Invoice;
import org.tailrace.model.MonthFinding;
import org.tailrace.model.NoticeKind;

/** Searches and long lists, a page at a time. */
public final class Listings {
    private static final String MATCHING = """
             from invoice i
            where (cast(:month as date) is null or i.bill_month = cast(:month as date))
              and (:customer = '' or i.customer = :customer)
              and (:text = '' or strpos(lower(concat_ws(chr(10), i.invoice, i.customer, i.name, i.account)), lower(:text)) > 0)
            """;

    private final JdbcClient jdbc;

    /**
     * Which invoices to list. What is empty or null does not narrow the search.
     *
     * @param text part of a number, or of a customer's id, name or account
     * @param customer a customer's exact id
     */
    public record Search(
            String text, String customer, @Nullable YearMonth month) {
        public Search {
            // PostgreSQL's text cannot hold a NUL.
            text = text.replace('\0', ' ').strip();
            customer = customer.replace('\0', ' ').strip();
        }

        public static Search of(YearMonth month) {
            return new Search("", "", month);
        }
    }

    /** An invoice in a list. {@code reversedBy} is its credit note, or empty. */
    public record Listed(Invoice invoice, String reversedBy, boolean hasPdf) {}

    public Listings(Store store) {
        this.jdbc = store.jdbc();
    }

    /** The latest month first, and then by number. */
    public Paged<Listed> invoices(Search search, int page) {
        return Paged.read(
                page,
                (offset, limit) -> matching(
                                search,
                                """
                select i.*, (select credit.invoice from invoice credit where credit.reverses = i.invoice) as reversed_by,
                       exists (select from bill where bill.invoice = i.invoice) as has_pdf""" + MATCHING
                                        + "order by bill_month desc, provider collate \"C\", serial offset :offset limit :limit")
                        .param("offset", offset)
                        .param("limit", limit)
                        .query((row, n) -> new Listed(
                                Invoices.head(row, n),
                                Columns.textOrEmpty(row, "reversed_by"),
                                row.getBoolean("has_pdf")))
                        .list());
    }

    public int count(Search search) {
        return matching(search, "select count(*)" + MATCHING)
                .query(Integer.class)
                .single();
    }

    public int issuedBy(int run) {
        return jdbc.sql("select count(*) from invoice where run = ?")
                .param(run)
                .query(Integer.class)
                .single();
    }

    public boolean hasPdf(String invoice) {
        return jdbc.sql("select exists (select from bill where invoice = ?)")
                .param(invoice)
                .query(Boolean.class)
                .single();
    }

    /** Holds or notices, of one month or of all, the latest month first. */
    public Paged<MonthFinding> findings(boolean holds, @Nullable YearMonth month, int page) {
        return findings(holds, month, "", List.of(), page);
    }

    /** The notices of one code, or if that is empty of all, with each month's routine ones last. */
    @Internal
    public Paged<MonthFinding> notices(@Nullable YearMonth month, String code, int page) {
        return findings(false, month, code.replace('\0', ' '), NoticeKind.ROUTINE, page);
    }

    private Paged<MonthFinding> findings(
            boolean holds, @Nullable YearMonth month, String code, List<String> last, int page) {
        return Paged.read(
                page,
                (offset, limit) -> jdbc.sql("""
                select to_char(month, 'YYYY-MM') as month, customer, provider, contract, code, reason from finding f
                where hold = :holds and (cast(:month as date) is null or f.month = cast(:month as date)) and :code in ('', code)
                order by f.month desc, code = any (:last), provider collate "C", customer collate "C", position
                offset :offset limit :limit""")
                        .params(Map.of("holds", holds, "code", code, "offset", offset, "limit", limit))
                        .param("last", last.toArray(String[]::new))
                        .param("month", month == null ? null : Columns.date(month))
                        .query((row, n) -> new MonthFinding(
                                YearMonth.parse(row.getString("month")),
                                row.getString("customer"),
                                row.getString("provider"),
                                row.getString("contract"),
                                row.getString("code"),
                                row.getString("reason")))
                        .list());
    }

    private JdbcClient.StatementSpec matching(Search search, String sql) {
        YearMonth month = search.month();
        return jdbc.sql(sql)
                .param("month", month == null ? null : Columns.date(month))
                .param("customer", search.customer())
                .param("text", search.text());
    }
}
