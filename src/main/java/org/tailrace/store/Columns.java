package org.tailrace.store;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import org.tailrace.model.Account;
import org.tailrace.model.Biller;
import org.tailrace.model.Internal;

/** The model's types as columns. A month is its first day. */
@Internal
public final class Columns {
    private Columns() {}

    public static LocalDate date(YearMonth month) {
        return month.atDay(1);
    }

    public static YearMonth month(ResultSet row, String column) throws SQLException {
        return YearMonth.from(row.getObject(column, LocalDate.class));
    }

    public static Instant time(ResultSet row, String column) throws SQLException {
        return row.getObject(column, OffsetDateTime.class).toInstant();
    }

    @Internal
    public static String textOrEmpty(ResultSet row, String column) throws SQLException {
        return Objects.requireNonNullElse(row.getString(column), "");
    }

    public static Account account(ResultSet row) throws SQLException {
        return new Account(Biller.of(row.getString("provider")), row.getString("customer"));
    }

    /** Narrows a query to the accounts of {@link #of}. The first half is implied by the second, but can use an index. */
    public static final String OF_ACCOUNTS = """
            provider = any (cast(:providers as text[])) and customer = any (cast(:customers as text[]))
            and (provider, customer) in (select * from unnest(cast(:providers as text[]), cast(:customers as text[])))""";

    public static Map<String, Object> of(Collection<Account> accounts) {
        return Map.of(
                "providers",
                        accounts.stream().map(account -> account.biller().id()).toArray(String[]::new),
                "customers", accounts.stream().map(Account::customer).toArray(String[]::new));
    }

    /** The parameters {@code :provider}, {@code :customer} and {@code :month}. */
    static Map<String, Object> of(Account account, YearMonth month) {
        return Map.of("provider", account.biller().id(), "customer", account.customer(), "month", date(month));
    }
}
