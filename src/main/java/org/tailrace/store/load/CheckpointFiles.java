package org.tailrace.store.load;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.ZoneId;
import java.util.Optional;
import java.util.function.Function;
import org.springframework.jdbc.UncategorizedSQLException;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.tailrace.model.Area;
import org.tailrace.model.BillingArea;
import org.tailrace.model.ClockMonth;
import org.tailrace.model.DefinedArea;
import org.tailrace.model.InputFile;
import org.tailrace.model.Layer;
import org.tailrace.store.BinaryCopy;
import org.tailrace.store.Columns;
import org.tailrace.store.LayerCodec;
import org.tailrace.store.Runs;
import org.tailrace.store.Store;

/** The files that a run's load has read so far. The database drops them when the run has its inputs, or has ended. */
public record CheckpointFiles(Store store, int run, int attempt) {
    private static final int LAYERS_AT_A_TIME = 500;

    /** Takes a layer of a series. It may be called from several threads. */
    @FunctionalInterface
    public interface Sink {
        void accept(String id, String column, ClockMonth month, Layer layer);
    }

    /** What was kept of a file, apart from its layers. {@code summary} is JSON. */
    public record Kept(String fingerprint, String summary) {}

    public Optional<Kept> find(String name) {
        return store.sql("select fingerprint, summary from checkpoint_file where run = ? and name = ?")
                .params(run, name)
                .query((row, n) -> new Kept(row.getString("fingerprint"), row.getString("summary")))
                .optional();
    }

    /** Passes on a kept file's layers as those of {@code file}, in the caller's transaction. */
    public void replay(String name, InputFile file, Sink layers) {
        store.sql("select * from checkpoint_layer where run = ? and name = ?")
                .withFetchSize(LAYERS_AT_A_TIME)
                .params(run, name)
                .query((RowCallbackHandler) row -> layers.accept(
                        row.getString("id"),
                        row.getString("channel"),
                        ClockMonth.of(areaOf(row.getString("area")), Columns.month(row, "month")),
                        LayerCodec.decode(file, row.getBytes("hours"))));
    }

    /**
     * Keeps the layers that {@code reading} passes on, unless it gives nothing. They replace any of the same name, in a
     * transaction of their own that outlasts the load's.
     */
    public void keep(String name, Function<Sink, Optional<Kept>> reading) {
        // The pool rolls back whatever has not been committed.
        try (Connection connection = store.dataSource().getConnection()) {
            connection.setAutoCommit(false);
            JdbcClient jdbc = JdbcClient.create(new SingleConnectionDataSource(connection, true));
            new Runs(jdbc).confirmOwner(run, attempt);
            // A checkpoint that a crash loses is only read again.
            jdbc.sql("set local synchronous_commit = off").update();
            jdbc.sql("delete from checkpoint_layer where run = ? and name = ?")
                    .params(run, name)
                    .update();
            jdbc.sql("delete from checkpoint_file where run = ? and name = ?")
                    .params(run, name)
                    .update();

            BinaryCopy rows =
                    new BinaryCopy(connection, "checkpoint_layer (run, name, id, channel, area, month, hours)");
            Optional<Kept> kept = reading.apply((id, column, month, layer) -> {
                byte[] hours = LayerCodec.encode(layer);
                synchronized (rows) {
                    rows.row(run, name, id, column, keyOf(month.billingArea()), month.yearMonth(), hours)
                            .sendIfFull();
                }
            });
            if (kept.isPresent()) {
                rows.send();
                jdbc.sql("insert into checkpoint_file values (?, ?, ?, cast(? as json))")
                        .params(run, name, kept.get().fingerprint(), kept.get().summary())
                        .update();
                connection.commit();
            }
        } catch (SQLException e) {
            throw new UncategorizedSQLException("Keeping " + name, null, e);
        }
    }

    /** A defined area may come with the very load that is under way, so its clock is kept with its id. */
    private static String keyOf(BillingArea area) {
        return area instanceof Area ? area.id() : area.id() + " " + area.clock().getId();
    }

    private static BillingArea areaOf(String key) {
        String[] parts = key.split(" ", 2);
        return parts.length == 1 ? Area.named(key).orElseThrow() : new DefinedArea(parts[0], ZoneId.of(parts[1]));
    }
}
