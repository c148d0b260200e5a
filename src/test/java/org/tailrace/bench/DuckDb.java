package org.tailrace.bench;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;

/** The yardstick of the load step. Only {@code bench/run} has its driver. */
final class DuckDb {
    private DuckDb() {}

    /** Reads an hourly file on all cores, and finds each point's peak. The database is open before the clock starts. */
    static void findPeaks(Path hourly, int points, Stopwatch watch) throws Exception {
        try (Connection database = DriverManager.getConnection("jdbc:duckdb:")) {
            if (watch.time("DuckDB", () -> countPeaks(database, hourly)) != points) {
                throw new IllegalStateException("DuckDB has missed some points of " + hourly);
            }
        }
    }

    private static int countPeaks(Connection database, Path hourly) throws SQLException {
        try (PreparedStatement query = database.prepareStatement(
                "select count(peak) from (select max(kwh) as peak from read_csv(?) group by id)")) {
            query.setString(1, hourly.toString());
            try (ResultSet row = query.executeQuery()) {
                row.next();
                return row.getInt(1);
            }
        }
    }
}
