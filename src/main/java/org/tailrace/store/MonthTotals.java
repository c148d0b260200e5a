package org.tailrace.store;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.tailrace.model.Internal;
import org.tailrace.model.Provider;

/** What each bill month adds up to. */
public final class MonthTotals {
    private static final String MONTHS = "select bill_month as month from invoice union select month from finding";
    private static final String[] STATEMENTS = Arrays.stream(Provider.values())
            .filter(provider -> !provider.collects())
            .map(Provider::id)
            .toArray(String[]::new);

    private final JdbcClient jdbc;

    /**
     * One bill month.
     *
     * @param invoiced net of credit notes, and without the statements
     * @param statements the documents that ask for no payment
     * @param held how many invoices
     */
    public record Total(
            YearMonth month, int documents, BigDecimal invoiced, BigDecimal statements, int held, int notices) {}

    /**
     * One charge of one provider.
     *
     * @param before what the bill month before charged for its own service
     * @param amount what this bill month charges for its own service
     * @param trueUps what it carries for earlier months
     */
    public record ChargeTotal(
            String provider, String charge, String title, BigDecimal before, BigDecimal amount, BigDecimal trueUps) {}

    public MonthTotals(Store store) {
        this.jdbc = store.jdbc();
    }

    /** The months that have an invoice, a hold or a notice, the latest first. */
    public List<YearMonth> months() {
        return jdbc.sql(MONTHS + " order by month desc")
                .query((row, n) -> Columns.month(row, "month"))
                .list();
    }

    public Paged<Total> page(int page) {
        return Paged.read(
                page,
                (offset, limit) -> totals(
                        "order by month desc offset :offset limit :limit", Map.of("offset", offset, "limit", limit)));
    }

    @Internal
    public List<Total> all() {
        return totals("", Map.of());
    }

    public Optional<Total> of(YearMonth month) {
        return totals("where month = :month", Map.of("month", Columns.date(month))).stream()
                .findFirst();
    }

    /** By provider, the largest first. */
    public List<ChargeTotal> charges(YearMonth month) {
        return jdbc.sql("""
                select provider, charge, min(title) as title,
                       coalesce(sum(amount) filter (where bill_month = :before), 0.00) as before,
                       coalesce(sum(amount) filter (where service_month = :month), 0.00) as own,
                       coalesce(sum(amount) filter (where bill_month = :month and service_month < :month), 0.00) as true_ups
                from invoice join invoice_line using (invoice)
                where bill_month = :month or (bill_month = :before and service_month = :before)
                group by provider, charge order by provider collate "C", own desc, charge""")
                .params(Map.of("month", Columns.date(month), "before", Columns.date(month.minusMonths(1))))
                .query((row, n) -> new ChargeTotal(
                        row.getString("provider"),
                        row.getString("charge"),
                        row.getString("title"),
                        row.getBigDecimal("before"),
                        row.getBigDecimal("own"),
                        row.getBigDecimal("true_ups")))
                .list();
    }

    private List<Total> totals(String choice, Map<String, ?> values) {
        return jdbc.sql("""
                select * from (select * from (%s) every %s) m,
                lateral (select count(*) as documents,
                                coalesce(sum(total) filter (where provider <> all (:statements)), 0.00) as invoiced,
                                coalesce(sum(total) filter (where provider = any (:statements)), 0.00) as statements
                         from invoice where bill_month = m.month) i,
                lateral (select count(distinct (provider, customer)) filter (where hold) as held, count(*) filter (where not hold) as notices
                         from finding where finding.month = m.month) f
                order by month desc""".formatted(MONTHS, choice))
                .params(values)
                .param("statements", STATEMENTS)
                .query((row, n) -> new Total(
                        Columns.month(row, "month"),
                        row.getInt("documents"),
                        row.getBigDecimal("invoiced"),
                        row.getBigDecimal("statements"),
                        row.getInt("held"),
                        row.getInt("notices")))
                .list();
    }
}
