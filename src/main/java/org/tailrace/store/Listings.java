package org.tailrace.store;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.tailrace.model.Internal;
import org.tailrace.model.Invoice;
import org.tailrace.model.MonthFinding;
import org.tailrace.model.SearchWords;

/** Searches and long lists, a page at a time. */
public final class Listings {

    private final JdbcClient jdbc;

    /**
     * Which invoices to list. What is empty or null does not narrow the search.
     *
     * @param text words, each a part of a number, or of any id, name or account that the customer has had
     * @param customer a customer's id, in any case
     */
    public record Search(
            String text,
            String customer,
            @Nullable YearMonth month,
            @Internal String provider) {
        @Internal
        public Search {
            // PostgreSQL's text cannot hold a NUL.
            text = text.replace('\0', ' ').strip();
            customer = customer.replace('\0', ' ').strip();
            provider = provider.replace('\0', ' ').strip();
        }

        public Search(String text, String customer, @Nullable YearMonth month) {
            this(text, customer, month, "");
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
        return Paged.read(page, (offset, limit) -> invoices(search, offset, limit));
    }

    @Internal
    public List<Listed> invoices(Search search, int offset, int limit) {
        return matching(
                        search,
                        """
        select i.*, (select credit.invoice from invoice credit where credit.reverses = i.invoice) as reversed_by,
               exists (select from bill where bill.invoice = i.invoice) as has_pdf""",
                        "order by bill_month desc, provider collate \"C\", serial offset :offset limit :limit")
                .param("offset", offset)
                .param("limit", limit)
                .query((row, n) -> new Listed(
                        Invoices.head(row, n), Columns.textOrEmpty(row, "reversed_by"), row.getBoolean("has_pdf")))
                .list();
    }

    public int count(Search search) {
        return matching(search, "select count(*)", "").query(Integer.class).single();
    }

    @Internal
    public BigDecimal total(Search search) {
        return matching(search, "select coalesce(sum(total), 0.00)", "")
                .query(BigDecimal.class)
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

        return Paged.read(
                page,
                (offset, limit) -> jdbc.sql("""
                select * from finding f where hold = :holds and (cast(:month as date) is null or f.month = cast(:month as date))
                                order by f.month desc, provider collate "C", customer collate "C", position offset :offset limit :limit""")
                        .params(Map.of("holds", holds, "offset", offset, "limit", limit))
                        .param("month", month == null ? null : Columns.date(month))
                        .query((row, n) -> Findings.finding(row))
                        .list());
    }

    private JdbcClient.StatementSpec matching(Search search, String select, String order) {
        List<String> words = SearchWords.of(search.text()).words();
        Map<String, String> names = words.isEmpty() ? Map.of() : namesOfCustomers();
        StringBuilder sql = new StringBuilder(select).append("""

        from invoice i
        where (cast(:month as date) is null or i.bill_month = cast(:month as date))
          and (:customer = '' or lower(i.customer) = lower(:customer)) and lower(:provider) in ('', i.provider)
        """);
        Map<String, Object> values =
                new HashMap<>(Map.of("customer", search.customer(), "provider", search.provider()));
        for (int at = 0; at < words.size(); at++) {
            String word = words.get(at);
            sql.append(
                    "and (i.customer = any (:whose%1$d) or strpos(lower(replace(i.invoice, '-', '')), :word%1$d) > 0) "
                            .formatted(at));
            values.put("word" + at, word);
            values.put(
                    "whose" + at,
                    names.entrySet().stream()
                            .filter(own -> own.getValue().contains(word))
                            .map(Map.Entry::getKey)
                            .toArray(String[]::new));
        }
        YearMonth month = search.month();
        return jdbc.sql(sql + order).params(values).param("month", month == null ? null : Columns.date(month));
    }

    /** By id, all that each has been called, as a search compares it. */
    @Internal
    public Map<String, String> namesOfCustomers() {
        Map<String, String> names = new HashMap<>();
        jdbc.sql("""
        select customer, name, account from invoice union
        select cells ->> 'customer', cells ->> 'name', cells ->> 'account' from entry where register = 'customers'""").query(row -> {
            names.merge(
                    row.getString("customer"),
                    SearchWords.plain(row.getString("customer") + " " + Columns.textOrEmpty(row, "name") + " "
                            + Columns.textOrEmpty(row, "account") + " "),
                    String::concat);
        });
        return names;
    }
}
