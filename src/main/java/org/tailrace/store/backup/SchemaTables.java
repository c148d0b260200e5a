package org.tailrace.store.backup;

import static java.util.stream.Collectors.joining;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyManager;
import org.springframework.jdbc.datasource.DataSourceUtils;
import org.tailrace.store.Migrations;
import org.tailrace.store.Store;

/** The tables and sequences of the current schema, as PostgreSQL lists them, so that no migration can be forgotten. */
record SchemaTables(Store store) {
    private record Table(String name, List<String> columns, List<String> parents) {}

    /** Each table with its columns, after the tables that it refers to. The record of migrations is left out. */
    Map<String, List<String>> tables() {
        List<Table> waiting = new ArrayList<>(store.sql("""
                select relname,
                       array(select attname::text from pg_attribute
                             where attrelid = c.oid and attnum > 0 and not attisdropped and attgenerated = ''
                             order by attnum) as columns,
                       array(select parent.relname::text from pg_constraint join pg_class parent on parent.oid = confrelid
                             where conrelid = c.oid and confrelid <> c.oid) as parents
                from pg_class c join pg_namespace n on n.oid = relnamespace
                where nspname = current_schema and relkind = 'r' and relname <> ?
                order by relname""")
                .param(Migrations.HISTORY)
                .query((row, n) -> new Table(row.getString("relname"), texts(row, "columns"), texts(row, "parents")))
                .list());
        Map<String, List<String>> tables = new LinkedHashMap<>();
        while (!waiting.isEmpty()) {
            Table next = waiting.stream()
                    .filter(table -> tables.keySet().containsAll(table.parents()))
                    .findFirst()
                    .orElse(waiting.get(0));
            waiting.remove(next);
            tables.put(next.name(), next.columns());
        }
        return tables;
    }

    /** The last value of each sequence that has given one. */
    Map<String, Long> sequences() {
        Map<String, Long> values = new TreeMap<>();
        store.sql(
                        "select sequencename, last_value from pg_sequences where schemaname = current_schema and last_value is not null")
                .query(row -> {
                    values.put(row.getString("sequencename"), row.getLong("last_value"));
                });
        return values;
    }

    /** COPY in the calling thread's transaction. */
    CopyManager copy() throws SQLException {
        return DataSourceUtils.getConnection(store.dataSource())
                .unwrap(PGConnection.class)
                .getCopyAPI();
    }

    static String quoted(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }

    static String quoted(List<String> names) {
        return names.stream().map(SchemaTables::quoted).collect(joining(", "));
    }

    private static List<String> texts(ResultSet row, String column) throws SQLException {
        return List.of((String[]) row.getArray(column).getArray());
    }
}
