package org.tailrace.store;

import java.time.YearMonth;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.RowCallbackHandler;

/** Streams the long tables of a bill month in the columns of their output files. The caller holds a transaction. */
public final class MonthRows {
    private static final int FETCH = 5000;

    private final JdbcTemplate jdbc;
    private final YearMonth month;
    private final String numbers;

    /** Takes the invoices whose numbers start with a prefix, which may be empty. */
    public MonthRows(Store store, YearMonth month, String prefix) {
        this.jdbc = new JdbcTemplate(store.dataSource());
        this.jdbc.setFetchSize(FETCH);
        this.month = month;
        this.numbers = prefix + "%";
    }

    public void lines(Consumer<@Nullable Object[]> sink) {
        stream("""
                select invoice, line, customer, to_char(bill_month, 'YYYY-MM'), to_char(service_month, 'YYYY-MM'), corrects_invoice,
                       contract, schedule, section, charge, item, quantity, unit, rate, amount
                from invoice join invoice_line using (invoice)
                where bill_month = ? and invoice like ? order by provider collate "C", serial, line""", sink);
    }

    public void journal(Consumer<@Nullable Object[]> sink) {
        stream("""
                select to_char(issued, 'YYYY-MM-DD'), invoice, posting.account, greatest(amount, 0.00), greatest(-amount, 0.00), memo
                from invoice join posting using (invoice)
                where bill_month = ? and invoice like ? order by provider collate "C", serial, position""", sink);
    }

    private void stream(String sql, Consumer<@Nullable Object[]> sink) {
        RowCallbackHandler each = row -> {
            @Nullable Object[] cells = new Object[row.getMetaData().getColumnCount()];
            for (int column = 0; column < cells.length; column++) {
                cells[column] = row.getObject(column + 1);
            }
            sink.accept(cells);
        };
        jdbc.query(sql, each, Columns.date(month), numbers);
    }
}
