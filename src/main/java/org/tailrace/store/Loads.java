package org.tailrace.store;

import java.time.Instant;
import java.time.YearMonth;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.tailrace.model.Account;
import org.tailrace.model.Decimals;
import org.tailrace.model.DeclaredInput;
import org.tailrace.model.Entry;
import org.tailrace.model.Finding;
import org.tailrace.model.Internal;
import org.tailrace.model.Refusal;
import org.tailrace.model.Register;
import org.tailrace.model.Registers;
import org.tailrace.store.load.AffectedAccounts;
import org.tailrace.store.load.Dependents;
import org.tailrace.tariff.catalog.DefinitionConflicts;

/** The numbered loads. They are made one at a time, so once a number is visible, so is everything below it. */
public final class Loads {
    private final Store store;

    /**
     * A load as {@code loads} lists it.
     *
     * @param withdraws the load that this one takes back, or 0
     * @param withdrawnBy the load that takes this one back, or 0
     * @param reason why it was made, or empty
     * @param kinds those of its files
     */
    public record Load(
            int number,
            Instant at,
            String by,
            List<String> files,
            int withdraws,
            int withdrawnBy,
            String reason,
            List<String> kinds) {
        private static final Map<String, String> KINDS = Map.of(
                "contracts",
                "the contract's terms",
                "points",
                "the points of delivery",
                "reservations",
                "the reservations",
                "events",
                "the record of events",
                "rates",
                "the rates",
                "tariffs",
                "the tariff",
                "monthly",
                "monthly figures",
                "balances",
                "inadvertent balances",
                "system",
                "prices or system data",
                "hourly",
                "hourly readings or schedules");

        public Load(int number, Instant at, String by, List<String> files, int withdraws, int withdrawnBy) {
            this(number, at, by, files, withdraws, withdrawnBy, "", List.of());
        }

        /** For the analyst: {@code load 7 (hourly-late.csv)}, or {@code load 8 (withdrawing load 7)}. */
        public String describe() {
            String shown = Decimals.firstFew(files, 3);
            return "load " + number + " (" + (withdraws > 0 ? "withdrawing load " + withdraws : shown) + ")"
                    + (reason.isEmpty() ? "" : ": " + reason);
        }

        /** For the customer, who knows nothing of our files: its reason, or else what it brought. */
        public String cause() {
            List<String> brought = kinds.stream()
                    .flatMap(kind -> Stream.ofNullable(KINDS.get(kind)))
                    .toList();
            return !reason.isEmpty()
                    ? reason
                    : withdraws > 0
                            ? "earlier data was withdrawn"
                            : "a change to "
                                    + (brought.size() == 1 ? brought.get(0) : "the data on which it was billed");
        }
    }

    Loads(Store store) {
        this.store = store;
    }

    /** 0 if nothing has been loaded. */
    public int latest() {
        return store.sql("select coalesce(max(load), 0) from load")
                .query(Integer.class)
                .single();
    }

    public List<Load> all() {
        return list("order by l.load");
    }

    public Optional<Load> find(int load) {
        return list("where l.load = ?", load).stream().findFirst();
    }

    /** The newest first. */
    public List<Load> page(int offset, int limit) {
        return list("order by l.load desc offset ? limit ?", offset, limit);
    }

    private List<Load> list(String order, Object... values) {
        return store.sql("""
                select l.load, l.loaded_at, l.loaded_by, l.withdraws, later.load as withdrawn_by,
                       array(select name from input_file f where f.load = l.load order by file) as files,
                               l.reason, array(select distinct kind from input_file f where f.load = l.load) as kinds
                from load l left join load later on later.withdraws = l.load
                """ + order)
                .params(values)
                .query((row, n) -> new Load(
                        row.getInt("load"),
                        Columns.time(row, "loaded_at"),
                        row.getString("loaded_by"),
                        List.of((String[]) row.getArray("files").getArray()),
                        row.getInt("withdraws"),
                        row.getInt("withdrawn_by"),
                        row.getString("reason"),
                        List.of((String[]) row.getArray("kinds").getArray())))
                .list();
    }

    /** Begins a load in the caller's transaction. It takes a number only if a file is added. */
    public NewLoad begin(String who) {
        return begin(who, "");
    }

    public NewLoad begin(String who, String reason) {
        return new NewLoad(store, Snapshot.asOf(store, waitForTurn()), who, reason);
    }

    /** Takes a load back, in the caller's transaction, and gives the number of the withdrawal. */
    public int withdraw(int load, String who) {
        return withdraw(load, who, "");
    }

    public int withdraw(int load, String who, String reason) {
        int latest = waitForTurn();
        Load target = find(load)
                .orElseThrow(() -> new Refusal("There is no load " + load + ". `tailrace loads` lists them."));
        if (target.withdrawnBy() > 0) {
            throw new Refusal("Load " + load + " was already withdrawn, by load " + target.withdrawnBy() + ".");
        }
        if (target.withdraws() > 0) {
            throw new Refusal("Load " + load + " is itself a withdrawal. To undo it, load the files of load "
                    + target.withdraws() + " again.");
        }
        Snapshot before = Snapshot.asOf(store, latest);
        store.sql("insert into load (load, loaded_by, withdraws, reason) values (?, ?, ?, ?)")
                .params(latest + 1, who, load, reason)
                .update();

        Snapshot after = Snapshot.asOf(store, latest + 1);
        List<String> conflicts = DefinitionConflicts.of(
                before.registers(), after.registers(), (input, ids) -> lastGivenUnder(after, input, ids));
        if (conflicts.isEmpty()) {
            conflicts = Dependents.of(store, before, after);
        }
        if (!conflicts.isEmpty()) {
            throw new Refusal("Load " + load + " cannot be withdrawn.\n  " + String.join("\n  ", conflicts));
        }
        AffectedAccounts affected = new AffectedAccounts(before.registers(), after.registers());
        store.sql("""
                select id, min(month) as month
                from (select id, month from reading where load = :load union all select id, month from figure where load = :load) data
                group by id""").param("load", load).query(row -> {
            affected.data(row.getString("id"), Columns.month(row, "month"));
        });
        affected.save(store, latest + 1);
        return latest + 1;
    }

    /** As {@link DefinitionConflicts.StoredValues}, among the loads of a snapshot. */
    Optional<Registers> lastGivenUnder(Snapshot inputs, DeclaredInput input, Set<String> ids) {
        return store.sql(
                        "select load from " + (input.hourly() ? "reading where channel" : "figure where measure")
                                + " = ? and id = any (?) and load + 0 <= ? and load <> all (cast(? as integer[])) order by load + 0 desc limit 1")
                .params(input.column(), ids.toArray(String[]::new), inputs.load(), inputs.withdrawn())
                .query((row, n) -> row.getInt("load"))
                .optional()
                .map(load -> Snapshot.asOf(store, load, List.of(inputs)).registers());
    }

    /** Every row that a register has been given, oldest first, whether or not it stands. */
    @Internal
    public List<Entry> entriesOf(Register register) {
        return entries("register = ?", register.id());
    }

    /** The rows that one load gave the registers. */
    @Internal
    public List<Entry> entriesOf(int load) {
        return entries("e.load = ?", load);
    }

    private List<Entry> entries(String condition, Object value) {
        return store.sql("select e.*, name from entry e join input_file using (file) where " + condition
                        + " order by file, file_row")
                .param(value)
                .query((row, n) -> Snapshot.entry(row))
                .list();
    }

    @Internal
    public void recordOptions(int load, String options) {
        store.sql("insert into load_options values (?, ?)")
                .params(load, options.replace('\0', ' '))
                .update();
    }

    /** A line for each. Empty if the load had none, or is of a release that did not keep them. */
    @Internal
    public String optionsOf(int load) {
        return store.sql("select options from load_options where load = ?")
                .param(load)
                .query(String.class)
                .optional()
                .orElse("");
    }

    /** What one load gave notice of. */
    @Internal
    public List<String> noticesOf(int load) {
        return store.sql("select reason from load_notice where load = ? order by reason")
                .param(load)
                .query((row, n) -> row.getString("reason"))
                .list();
    }

    /** What the loads up to a number gave notice of, if no run before the given one has passed it on. */
    public List<Finding> noticesFor(int run, int load) {
        return store.sql("""
                select * from load_notice
                where load <= :load
                  and load > (select coalesce(max(load), 0) from run where run < :run and state = 'done')
                  and load not in (select withdraws from load where withdraws is not null)
                order by load, reason""")
                .param("run", run)
                .param("load", load)
                .query((row, n) ->
                        new Finding(row.getString("contract"), row.getString("code"), row.getString("reason")))
                .list();
    }

    /** The last month for which any load has brought hours or figures of some ids. */
    @Internal
    public Optional<YearMonth> latestMonthOf(Collection<String> ids) {
        return store.sql("""
                        (select month from reading where id = any (:ids) order by month desc limit 1) union
                        (select month from figure where id = any (:ids) order by month desc limit 1) order by month desc limit 1""")
                .param("ids", ids.toArray(String[]::new))
                .query((row, n) -> Columns.month(row, "month"))
                .optional();
    }

    /** The last three loads up to a number that reached an account's month after its last invoice. */
    @Internal
    public List<Load> reaching(Account account, YearMonth month, int upTo) {
        return list("""
                where l.load in (
                    select load from reach r where provider = ? and customer = ? and from_month <= ? and load <= ?
                    and load > (select coalesce(max(i.load), 0) from invoice i where type <> 'late-charge' and (i.provider, i.customer) = (r.provider, r.customer)))
                order by l.load desc limit 3""", account.biller().id(), account.customer(), Columns.date(month), upTo);
    }

    /** The loads after one, and up to another, that can change an account's month. */
    @Internal
    public List<Integer> reachingBetween(Account account, YearMonth month, int after, int upTo) {
        return store.sql(
                        "select load from reach where provider = :provider and customer = :customer and from_month <= :month and load > :after and load <= :upTo")
                .params(Columns.of(account, month))
                .params(Map.of("after", after, "upTo", upTo))
                .query((row, n) -> row.getInt("load"))
                .list();
    }

    /** The loads up to a number that reach an account's month or its addressee, and that no earlier invoice of it has wholly shown. */
    @Internal
    public List<Integer> newTo(Account account, YearMonth month, int upTo) {
        return store.sql("""
        with last as (select coalesce(max(load), 0) as load, max(bill_month) as month from invoice
                      where type = 'regular' and provider = :provider and customer = :customer and bill_month < :month)
        select r.load from reach r, last
        where provider = :provider and customer = :customer and from_month <= :month and r.load <= :upTo
          and (r.load > last.load or from_month > last.month
               or exists (select from reading where reading.load = r.load and month = :month)
               or exists (select from figure where figure.load = r.load and month = :month))
        union
        select e.load from entry e, last
        where register = 'customers' and cells ->> 'customer' = :customer and e.load > last.load and e.load <= :upTo""")
                .params(Columns.of(account, month))
                .param("upTo", upTo)
                .query((row, n) -> row.getInt("load"))
                .list();
    }

    private int waitForTurn() {
        store.waitForTurn("load");
        return latest();
    }
}
