package org.tailrace.store;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.tailrace.model.Failure;
import org.tailrace.model.Internal;

/** The record of runs. At most one is unfinished. */
public final class Runs {
    private final JdbcClient jdbc;

    /** A run that is {@code RUNNING} while nobody holds the lock has died. */
    public enum State {
        RUNNING,
        FAILED,
        DONE,
        REFUSED,
        ABANDONED;

        public String id() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * One run.
     *
     * @param request what was asked, as JSON
     * @param load the inputs that it bills; null until its load step has ended
     */
    public record Run(
            int number,
            String request,
            @Nullable Integer load,
            int attempt,
            State state,
            String failure,
            String startedBy,
            Instant startedAt,
            @Nullable Instant endedAt) {}

    /** One execution of a step, or of a partition of one, as the job repository has it. */
    public record StepRecord(YearMonth month, String name, String status, long read, long written, Duration took) {}

    @Internal
    public Runs(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    public Run start(String request, String who) {
        return one(jdbc.sql("""
                insert into run (run, request, state, started_by)
                select coalesce(max(run), 0) + 1, cast(? as json), 'running', ? from run returning *""").params(request, who));
    }

    /** Waits for the last writes of the earlier attempt, and shuts out any more. */
    public Run takeOver(int run, String request) {
        return one(jdbc.sql("""
                update run set attempt = attempt + 1, state = 'running', failure = '', ended_at = null, request = cast(? as json)
                where run = ? returning *""").params(request, run));
    }

    /** Every transaction that writes for a run begins here, so a process that has lost the run can write nothing. */
    public void confirmOwner(int run, int attempt) {
        if (jdbc.sql("select run from run where run = ? and attempt = ? and state = 'running' for share")
                .params(run, attempt)
                .query()
                .listOfRows()
                .isEmpty()) {
            throw new Failure("Run " + run + " has ended or been taken over by another process, so this one stops.");
        }
        // Others take a run without a lock for dead, so it must not go on.
        if (jdbc.sql(RunLock.HOLDER).query().listOfRows().isEmpty()) {
            throw new Failure("The connection that held the run's lock was lost.");
        }
    }

    /** For a run that another person's command replaces before it has stored anything. */
    @Internal
    public void handTo(int run, String who) {
        jdbc.sql("update run set started_by = ? where run = ?").params(who, run).update();
    }

    public void pin(int run, int load) {
        jdbc.sql("update run set load = ? where run = ?").params(load, run).update();
    }

    public void end(Run run, State state, String failure) {
        jdbc.sql("update run set state = ?, failure = ?, ended_at = now() where run = ? and attempt = ?")
                .params(state.id(), failure, run.number(), run.attempt())
                .update();
    }

    public Run get(int run) {
        return one(jdbc.sql("select * from run where run = ?").param(run));
    }

    public Optional<Run> find(int run) {
        return jdbc.sql("select * from run where run = ?")
                .param(run)
                .query(Runs::run)
                .optional();
    }

    public Optional<Run> unfinished() {
        return jdbc.sql("select * from run where state in ('running', 'failed')")
                .query(Runs::run)
                .optional();
    }

    /** When a {@code run} last finished. A rebill or an approval must not hide a scheduler that has stopped. */
    @Internal
    public Optional<Instant> lastSuccess() {
        return jdbc.sql(
                        "select ended_at from run where state = 'done' and request ->> 'kind' = 'RUN' order by run desc limit 1")
                .query((row, n) -> Columns.time(row, "ended_at"))
                .optional();
    }

    /** The newest first. */
    public List<Run> page(int offset, int limit) {
        return jdbc.sql("select * from run order by run desc offset ? limit ?")
                .params(offset, limit)
                .query(Runs::run)
                .list();
    }

    /** In the order in which they began, over all attempts. */
    public List<StepRecord> steps(int run) {
        return jdbc.sql("""
                select month.parameter_value as month, step_name, s.status, read_count, write_count,
                       extract(epoch from coalesce(s.end_time, s.last_updated) - coalesce(s.start_time, s.create_time)) * 1000 as millis
                from batch_step_execution s
                join batch_job_execution_params run using (job_execution_id)
                join batch_job_execution_params month using (job_execution_id)
                where run.parameter_name = 'run' and run.parameter_value = ? and month.parameter_name = 'month'
                order by step_execution_id""")
                .param(Integer.toString(run))
                .query((row, n) -> new StepRecord(
                        YearMonth.parse(row.getString("month")),
                        row.getString("step_name"),
                        row.getString("status"),
                        row.getLong("read_count"),
                        row.getLong("write_count"),
                        Duration.ofMillis((long) row.getDouble("millis"))))
                .list();
    }

    private static Run one(JdbcClient.StatementSpec query) {
        return query.query(Runs::run).single();
    }

    private static Run run(ResultSet row, int unused) throws SQLException {
        return new Run(
                row.getInt("run"),
                row.getString("request"),
                row.getObject("load", Integer.class),
                row.getInt("attempt"),
                State.valueOf(row.getString("state").toUpperCase(Locale.ROOT)),
                row.getString("failure"),
                row.getString("started_by"),
                Columns.time(row, "started_at"),
                row.getObject("ended_at") == null ? null : Columns.time(row, "ended_at"));
    }
}
