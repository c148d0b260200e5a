package org.tailrace.store;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.tailrace.model.Internal;

/** Who did what, and when. It is never changed. */
public final class Audit {
    /** How the record of a restore begins, in every release. */
    @Internal
    public static final String RESTORE = "restore ";

    private final JdbcClient jdbc;

    /** One thing that someone did. */
    public record Action(Instant at, String who, String what) {}

    Audit(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    public void record(String who, String action) {
        jdbc.sql("insert into audit (who, action) values (?, ?)")
                .params(who, action)
                .update();
    }

    /** Whether the store has ever been filled from a backup. */
    @Internal
    public boolean showsRestore() {
        return jdbc.sql("select exists (select from audit where starts_with(action, ?))")
                .param(RESTORE)
                .query(Boolean.class)
                .single();
    }

    /** The newest first. */
    public List<Action> page(int offset, int limit) {
        return jdbc.sql("select * from audit order by at desc offset ? limit ?")
                .params(offset, limit)
                .query(Audit::action)
                .list();
    }

    /** The oldest first. */
    public List<Action> since(Instant from) {
        return jdbc.sql("select * from audit where at >= ? order by at")
                .param(from.atOffset(ZoneOffset.UTC))
                .query(Audit::action)
                .list();
    }

    private static Action action(ResultSet row, int unused) throws SQLException {
        return new Action(Columns.time(row, "at"), row.getString("who"), row.getString("action"));
    }
}
