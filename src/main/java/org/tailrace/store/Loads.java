package org.tailrace.store;

import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.util.List;
import org.tailrace.model.Finding;
import org.tailrace.model.Refusal;
import org.tailrace.model.Registers;

/** The numbered loads. They are made one at a time, so once a number is visible, so is everything below it. */
public final class Loads {
    private final Store store;

    /**
     * A load as {@code loads} lists it.
     *
     * @param withdraws the load that this one takes back, or 0
     * @param withdrawnBy the load that takes this one back, or 0
     */
    public record Load(int number, Instant at, String by, List<String> files, int withdraws, int withdrawnBy) {

        /** {@code load 7 (hourly-late.csv)}, or {@code load 8 (withdrawing load 7)}. */
        public String describe() {
            String shown = files.stream().limit(3).collect(joining(", "))
                    + (files.size() > 3 ? " and " + (files.size() - 3) + " more" : "");
            return "load " + number + " (" + (withdraws > 0 ? "withdrawing load " + withdraws : shown) + ")";
        }
    }

    Loads(Store store) {
        this.store = store;
    }

    /** 0 if nothing has been loaded. */
    public int latest() {
        return store.jdbc()
                .sql("select coalesce(max(load), 0) from load")
                .query(Integer.class)
                .single();
    }

    public List<Load> all() {
        return list("order by l.load");
    }

    /** The newest first. */
    public List<Load> page(int offset, int limit) {
        return list("order by l.load desc offset ? limit ?", offset, limit);
    }

    private List<Load> list(String order, Object... values) {
        return store.jdbc()
                .sql("""
                select l.load, l.loaded_at, l.loaded_by, l.withdraws, later.load as withdrawn_by,
                       array(select name from input_file f where f.load = l.load order by file) as files
                from load l left join load later on later.withdraws = l.load
                """ + order)
                .params(values)
                .query((row, n) -> new Load(
                        row.getInt("load"),
                        Columns.time(row, "loaded_at"),
                        row.getString("loaded_by"),
                        List.of((String[]) row.getArray("files").getArray()),
                        row.getInt("withdraws"),
                        row.getInt("withdrawn_by")))
                .list();
    }

    /** Begins a load in the caller's transaction. It takes a number only if a file is added. */
    public NewLoad begin(String who) {
        return new NewLoad(store, Snapshot.asOf(store, waitForTurn()), who);
    }

    /** Takes a load back, in the caller's transaction, and gives the number of the withdrawal. */
    public int withdraw(int load, String who) {
        int latest = waitForTurn();
        Load target = all().stream()
                .filter(each -> each.number() == load)
                .findFirst()
                .orElseThrow(() -> new Refusal("There is no load " + load + ". `tailrace loads` lists them."));
        if (target.withdrawnBy() > 0) {
            throw new Refusal("Load " + load + " was already withdrawn, by load " + target.withdrawnBy() + ".");
        }
        if (target.withdraws() > 0) {
            throw new Refusal("Load " + load + " is itself a withdrawal. To undo it, load the files of load "
                    + target.withdraws() + " again.");
        }
        Registers before = Snapshot.asOf(store, latest).registers();
        store.jdbc()
                .sql("insert into load (load, loaded_by, withdraws) values (?, ?, ?)")
                .params(latest + 1, who, load)
                .update();

        AffectedAccounts affected =
                new AffectedAccounts(before, Snapshot.asOf(store, latest + 1).registers());
        store.jdbc().sql("""
                select id, min(month) as month
                from (select id, month from reading where load = :load union all select id, month from figure where load = :load) data
                group by id""").param("load", load).query(row -> {
            affected.data(row.getString("id"), Columns.month(row, "month"));
        });
        affected.save(store, latest + 1);
        return latest + 1;
    }

    /** What the loads up to a number gave notice of, if no run before the given one has passed it on. */
    public List<Finding> noticesFor(int run, int load) {
        return store.jdbc()
                .sql("""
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

    private int waitForTurn() {
        store.jdbc()
                .sql("select pg_advisory_xact_lock(hashtext('tailrace load'), hashtext(current_schema))")
                .query()
                .listOfRows();
        return latest();
    }
}
