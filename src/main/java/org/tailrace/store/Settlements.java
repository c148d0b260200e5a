package org.tailrace.store;

import static java.util.Comparator.comparing;

import java.time.YearMonth;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.tailrace.model.Account;
import org.tailrace.model.Build;
import org.tailrace.model.MonthRange;

/** Which months of which accounts have been billed, and on which inputs they stand. */
public final class Settlements {
    /** The loads since a month was settled that can change it. */
    private static final String CHANGES = """
            array(select r.load from reach r
                  where (r.provider, r.customer) = (s.provider, s.customer) and r.from_month <= s.month
                    and r.load > s.load and r.load <= :load order by r.load)""";

    private final JdbcClient jdbc;

    /** How an account's month stands. */
    public enum State {
        BILLED,
        /** There was nothing to bill. */
        EMPTY,
        /** Its invoice was reversed, and it waits to be billed afresh. */
        VOIDED
    }

    /**
     * An account's month.
     *
     * @param invoice its last regular invoice, voided or not; empty if it has had none
     * @param load the inputs that what is billed agrees with
     * @param program the build that last computed it
     * @param noticed the last load whose change could not be trued up and gave a notice, or 0
     * @param reopened the voided invoice that had carried true-ups of this month, or empty
     * @param changes the later loads that can change it
     */
    public record Settlement(
            Account account,
            YearMonth month,
            State state,
            String invoice,
            int load,
            String program,
            int noticed,
            String reopened,
            List<Integer> changes) {

        /** Whether what is billed may no longer be what the rules give. */
        public boolean inDoubt() {
            return state != State.VOIDED && (!changes.isEmpty() || !reopened.isEmpty());
        }

        /** In doubt for a reason that no notice has covered yet. */
        public boolean needsReview() {
            return inDoubt() && (noticed == 0 || changes.stream().anyMatch(change -> change > noticed));
        }
    }

    Settlements(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    public Map<Account, Settlement> of(YearMonth month, int load) {
        return byAccount(list("s.month = :month", Map.of("month", Columns.date(month), "load", load)));
    }

    public Map<Account, Settlement> of(YearMonth month, int load, Collection<Account> accounts) {
        Map<String, Object> parameters = new HashMap<>(Columns.of(accounts));
        parameters.putAll(Map.of("month", Columns.date(month), "load", load));
        return byAccount(list("s.month = :month and " + Columns.OF_ACCOUNTS, parameters));
    }

    /** By account, then by month. */
    public List<Settlement> inDoubt(int load) {
        return list(
                "s.state <> 'voided' and (s.reopened is not null or cardinality(" + CHANGES + ") > 0)",
                Map.of("load", load));
    }

    /** Everyone who has been billed for any of some months. */
    public Set<String> customers(MonthRange months) {
        return jdbc.sql("select distinct customer from settlement where month between ? and ?")
                .params(Columns.date(months.from()), Columns.date(months.to()))
                .query((row, n) -> row.getString("customer"))
                .set();
    }

    /** The months in which each of some accounts has been billed or held, and whether each has had an invoice. */
    Map<Account, Map<YearMonth, Boolean>> monthsRun(Collection<Account> accounts) {
        Map<Account, Map<YearMonth, Boolean>> found = new HashMap<>();
        jdbc.sql("""
                select provider, customer, month, invoice is not null as invoiced from settlement where %1$s
                union all select provider, customer, month, false from finding where hold and %1$s
                        union all select provider, customer, month, false from set_aside where %1$s""".formatted(Columns.OF_ACCOUNTS))
                .params(Columns.of(accounts))
                .query(row -> {
                    found.computeIfAbsent(Columns.account(row), unused -> new HashMap<>())
                            .merge(Columns.month(row, "month"), row.getBoolean("invoiced"), Boolean::logicalOr);
                });
        return found;
    }

    /** Those that wait to be billed afresh, and not those that are set aside. */
    public List<Settlement> voided() {
        return list(
                "s.state = 'voided' and (s.provider, s.customer, s.month) not in (select provider, customer, month from set_aside)",
                Map.of("load", 0));
    }

    /** The accounts of each month in a range that has been run. */
    public SortedMap<YearMonth, Set<Account>> accountsByMonth(MonthRange months) {
        SortedMap<YearMonth, Set<Account>> found = new TreeMap<>();
        jdbc.sql("select provider, customer, month from settlement where month between ? and ?")
                .params(Columns.date(months.from()), Columns.date(months.to()))
                .query(row -> {
                    found.computeIfAbsent(Columns.month(row, "month"), unused -> new HashSet<>())
                            .add(Columns.account(row));
                });
        return found;
    }

    /** A month has been billed, on the invoice given or, if that is null, with nothing to bill. */
    public void bill(Account account, YearMonth month, @Nullable String invoice, int load) {
        jdbc.sql("""
                insert into settlement values (?, ?, ?, ?, ?, ?, ?, null, null)
                on conflict (provider, customer, month) do update
                set (state, invoice, load, program, noticed, reopened) = (excluded.state, coalesce(excluded.invoice, settlement.invoice), excluded.load, excluded.program, null, null)""")
                .params(Arrays.asList(
                        account.biller().id(),
                        account.customer(),
                        Columns.date(month),
                        invoice == null ? "empty" : "billed",
                        invoice,
                        load,
                        Build.id()))
                .update();
    }

    /** A month agrees with the inputs again, with or without true-ups. Only a full review vouches for this build. */
    public void agree(Account account, YearMonth month, int load, boolean truedUp, boolean inFull) {
        update(account, month, """
                load = :load, noticed = null, reopened = null,
                state = case when :truedUp then 'billed' else state end,
                program = case when :inFull then :program else program end""", Map.of("load", load, "truedUp", truedUp, "inFull", inFull, "program", Build.id()));
    }

    public void notice(Account account, YearMonth month, int load) {
        update(account, month, "noticed = :load", Map.of("load", load));
    }

    public void markVoided(Account account, YearMonth month) {
        update(account, month, "state = 'voided'", Map.of());
    }

    /** The month goes back to the load that it stood on before the voided invoice, so its true-ups keep their causes. */
    public void reopen(Account account, YearMonth month, String voidedInvoice, int load) {
        update(
                account,
                month,
                "reopened = :invoice, noticed = null, load = least(load, :load)",
                Map.of("invoice", voidedInvoice, "load", load));
    }

    private void update(Account account, YearMonth month, String assignments, Map<String, ?> values) {
        jdbc.sql("update settlement set " + assignments
                        + " where provider = :provider and customer = :customer and month = :month")
                .params(values)
                .params(Columns.of(account, month))
                .update();
    }

    private List<Settlement> list(String condition, Map<String, ?> parameters) {
        return jdbc
                .sql("select s.*, " + CHANGES + " as changes from settlement s where " + condition)
                .params(parameters)
                .query((row, n) -> new Settlement(
                        Columns.account(row),
                        Columns.month(row, "month"),
                        State.valueOf(row.getString("state").toUpperCase(Locale.ROOT)),
                        Columns.textOrEmpty(row, "invoice"),
                        row.getInt("load"),
                        row.getString("program"),
                        row.getInt("noticed"),
                        Columns.textOrEmpty(row, "reopened"),
                        List.of((Integer[]) row.getArray("changes").getArray())))
                .list()
                .stream()
                .sorted(comparing(Settlement::account).thenComparing(Settlement::month))
                .toList();
    }

    private static Map<Account, Settlement> byAccount(List<Settlement> settlements) {
        return settlements.stream().collect(Collectors.toMap(Settlement::account, settlement -> settlement));
    }
}
