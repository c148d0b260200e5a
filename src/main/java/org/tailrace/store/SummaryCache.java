package org.tailrace.store;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.tailrace.model.Account;
import org.tailrace.model.Build;
import org.tailrace.model.MonthRange;
import org.tailrace.tariff.Summaries;

/**
 * The summaries of a chunk of accounts. Each is stamped with the last load that reaches its month, and is offered only
 * to a reader for whom that is still the last: so a changed input drops it, and nothing is ever out of date. The
 * one that it replaced is kept too, for readers of the load on which a month was billed.
 */
final class SummaryCache {
    private record Page(String topic, YearMonth month) {}

    private record Change(int load, YearMonth from) {}

    private final Store store;
    private final Collection<Account> accounts;
    private final Map<Account, List<Change>> changes = new HashMap<>();
    private final Map<Page, Map<Account, Map<String, String>>> known = new HashMap<>();
    private final Map<Page, Set<Account>> unsaved = new HashMap<>();

    SummaryCache(Store store, int load, Collection<Account> accounts) {
        this.store = store;
        this.accounts = accounts;
        store.sql("select * from reach where load <= :load and " + Columns.OF_ACCOUNTS)
                .param("load", load)
                .params(Columns.of(accounts))
                .query(row -> {
                    YearMonth from =
                            row.getBoolean("structural") ? MonthRange.EARLIEST : Columns.month(row, "from_month");
                    changes.computeIfAbsent(Columns.account(row), unused -> new ArrayList<>())
                            .add(new Change(row.getInt("load"), from));
                });
    }

    Summaries of(Account account) {
        return new Summaries() {
            @Override
            public Optional<String> find(String topic, YearMonth month, String key) {
                return Optional.ofNullable(
                        results(account, new Page(topic, month)).get(key));
            }

            @Override
            public void keep(String topic, YearMonth month, String key, String value) {
                Page page = new Page(topic, month);
                if (!value.equals(results(account, page).put(key, value))) {
                    unsaved.computeIfAbsent(page, unused -> new HashSet<>()).add(account);
                }
            }
        };
    }

    void save() {
        List<Object[]> rows = new ArrayList<>();
        unsaved.forEach((page, owners) -> owners.forEach(account -> rows.add(new Object[] {
            account.biller().id(),
            account.customer(),
            Columns.date(page.month()),
            page.topic(),
            stamp(account, page.month()),
            Build.id(),
            Json.text(results(account, page))
        })));
        store.batch("""
                insert into summary as old values (?, ?, ?, ?, ?, ?, cast(? as jsonb))
                on conflict (month, topic, provider, customer) do update
                set stamp = excluded.stamp, program = excluded.program, results = excluded.results,
                    earlier_stamp = case when old.program <> excluded.program then null
                        when old.stamp = excluded.stamp then old.earlier_stamp else old.stamp end,
                    earlier_results = case when old.program <> excluded.program then null
                        when old.stamp = excluded.stamp then old.earlier_results else old.results end""", rows);
        unsaved.clear();
    }

    private Map<String, String> results(Account account, Page page) {
        return known.computeIfAbsent(page, this::fetch).computeIfAbsent(account, unused -> new HashMap<>());
    }

    private Map<Account, Map<String, String>> fetch(Page page) {
        Map<Account, Map<String, String>> found = new HashMap<>();
        store.sql("select * from summary where month = :month and topic = :topic and program = :program and "
                        + Columns.OF_ACCOUNTS)
                .params(Map.of("month", Columns.date(page.month()), "topic", page.topic(), "program", Build.id()))
                .params(Columns.of(accounts))
                .query(row -> {
                    Account account = Columns.account(row);
                    int stamp = stamp(account, page.month());
                    if (row.getInt("stamp") == stamp) {
                        found.put(account, Json.readMap(row.getString("results")));
                    } else if (Objects.equals(row.getObject("earlier_stamp"), stamp)) {
                        found.put(account, Json.readMap(row.getString("earlier_results")));
                    }
                });
        return found;
    }

    private int stamp(Account account, YearMonth month) {
        return changes.getOrDefault(account, List.of()).stream()
                .filter(change -> !change.from().isAfter(month))
                .mapToInt(Change::load)
                .max()
                .orElse(0);
    }
}
