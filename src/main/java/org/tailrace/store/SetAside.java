package org.tailrace.store;

import java.time.YearMonth;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.tailrace.model.Account;
import org.tailrace.model.Internal;

/** The months of accounts that nobody means to bill. Nothing asks for them, until a run names them. */
@Internal
public record SetAside(Store store) {
    public void add(Account account, YearMonth month, String reason) {
        store.sql(
                        "insert into set_aside values (?, ?, ?, ?) on conflict (provider, customer, month) do update set reason = excluded.reason")
                .params(Columns.date(month), account.biller().id(), account.customer(), reason)
                .update();
    }

    public void remove(YearMonth month, Collection<Account> accounts) {
        store.sql("delete from set_aside where month = :month and " + Columns.OF_ACCOUNTS)
                .param("month", Columns.date(month))
                .params(Columns.of(accounts))
                .update();
    }

    /** Each with its reason. */
    public Map<Account, String> of(YearMonth month) {
        Map<Account, String> reasons = new HashMap<>();
        store.sql("select * from set_aside where month = ?")
                .param(Columns.date(month))
                .query(row -> {
                    reasons.put(Columns.account(row), row.getString("reason"));
                });
        return reasons;
    }
}
