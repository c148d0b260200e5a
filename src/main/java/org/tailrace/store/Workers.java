package org.tailrace.store;

import java.time.Duration;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.tailrace.model.Build;
import org.tailrace.model.Failure;
import org.tailrace.model.Machine;

/** Which workers are alive and what they have claimed. All times are the database's, so no clocks need agree. */
public final class Workers {
    private static final String SILENT = "seen_at < clock_timestamp() - make_interval(secs => :patience)";

    private final JdbcClient jdbc;

    Workers(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** This process is alive, and still at work on these partitions. */
    public void beat(int threads, Collection<Long> partitions) {
        jdbc.sql(
                        "insert into worker values (?, ?, ?, clock_timestamp()) on conflict (worker) do update set seen_at = excluded.seen_at")
                .params(Machine.PROCESS, Build.id(), threads)
                .update();
        jdbc.sql("update claim set seen_at = clock_timestamp() where step_execution_id = any (?)")
                .param(partitions.toArray(Long[]::new))
                .update();
    }

    public void leave() {
        jdbc.sql("delete from worker where worker = ?").param(Machine.PROCESS).update();
    }

    /** The threads of the live workers of this build. Another might compute other amounts. */
    public int liveThreads(Duration patience) {
        return jdbc.sql("select coalesce(sum(threads), 0) from worker where program = :program and not " + SILENT)
                .params(Map.of("program", Build.id(), "patience", patience.toSeconds()))
                .query(Integer.class)
                .single();
    }

    /** Ends the connections of silent workers, so that a paused one holds no locks that others wait for. */
    public void evictSilent(Duration patience) {
        jdbc.sql("""
                select pg_terminate_backend(pid) from pg_stat_activity
                where datname = current_database() and usename = current_user and application_name <> :me
                  and application_name in (select worker from worker where %s)""".formatted(SILENT))
                .params(Map.of("me", Machine.PROCESS, "patience", patience.toSeconds()))
                .query()
                .listOfRows();
    }

    public void claim(long partition) {
        jdbc.sql("insert into claim values (?, clock_timestamp())")
                .param(partition)
                .update();
    }

    /** Begins each of a worker's transactions. The claim cannot then be revoked until the transaction ends. */
    public void confirmClaim(long partition) {
        if (jdbc.sql("select 1 from claim where step_execution_id = ? for key share")
                .param(partition)
                .query()
                .listOfRows()
                .isEmpty()) {
            throw new Failure("This worker was silent for too long, and its partition has gone to another.");
        }
    }

    /** Takes back the claims that have not been renewed, and gives their partitions. */
    public Set<Long> revokeSilentClaims(Duration patience) {
        return jdbc.sql("""
                delete from claim where step_execution_id in (select step_execution_id from claim where %s for update skip locked)
                returning step_execution_id""".formatted(SILENT))
                .param("patience", patience.toSeconds())
                .query((row, n) -> row.getLong("step_execution_id"))
                .set();
    }

    /** Drops the requests and claims of a step that has ended or died, and the record of workers long gone. */
    public void clear(Duration patience) {
        evictSilent(patience);
        jdbc.sql(
                        "delete from int_channel_message; delete from claim; delete from worker where seen_at < now() - interval '1 day'")
                .update();
    }
}
