package org.tailrace.simulation;

import static java.util.stream.Collectors.toSet;

import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.tailrace.Desk;
import org.tailrace.Tripwire;

/** A store as someone with a SQL prompt sees it, and can disturb it. It shares no code with Tailrace. */
final class Records implements AutoCloseable {
    private final Connection connection;

    Records(Desk desk) {
        connection = Tripwire.connect(desk.location());
    }

    /** A null is the empty string. */
    List<List<String>> rows(String sql) {
        try (var statement = connection.createStatement()) {
            List<List<String>> rows = new ArrayList<>();
            if (statement.execute(sql)) {
                ResultSet result = statement.getResultSet();
                while (result.next()) {
                    List<String> row = new ArrayList<>();
                    for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
                        row.add(Objects.requireNonNullElse(result.getString(column), ""));
                    }
                    rows.add(row);
                }
            }
            return rows;
        } catch (SQLException e) {
            throw new IllegalStateException(sql, e);
        }
    }

    /** Each row with spaces between its values. */
    List<String> lines(String sql) {
        return rows(sql).stream().map(row -> String.join(" ", row)).toList();
    }

    /** In the order of their numbers. */
    List<Document> documents() {
        return rows(
                        "select invoice, type, provider, customer, to_char(bill_month, 'YYYY-MM'), total, reverses, approved_by from invoices order by invoice")
                .stream()
                .map(row -> new Document(
                        row.get(0),
                        row.get(1),
                        row.get(2),
                        row.get(3),
                        YearMonth.parse(row.get(4)),
                        new BigDecimal(row.get(5)),
                        row.get(6),
                        row.get(7)))
                .toList();
    }

    /** Those that are neither void nor a credit note. */
    List<Document> standing() {
        List<Document> all = documents();
        Set<String> voided = all.stream().map(Document::reverses).collect(toSet());
        return all.stream()
                .filter(document -> !document.is("credit-note") && !voided.contains(document.number()))
                .toList();
    }

    /** By month, account, contract, charge and item: all that has been billed for service, with its true-ups and voids. */
    List<String> billed() {
        return lines("""
                select service_month, provider, customer, contract, charge, item, sum(amount) from invoice_lines
                where charge not like 'late-%' group by 1, 2, 3, 4, 5, 6 having sum(amount) <> 0 order by 1, 2, 3, 4, 5, 6""");
    }

    /** The names of the files of the loads that stand, oldest first. */
    List<String> files() {
        return filesAsOf(Integer.MAX_VALUE);
    }

    List<String> filesAsOf(int load) {
        return lines("""
        select name from input_file where not estimated and load <= %1$d
          and load not in (select withdraws from load where withdraws is not null and load <= %1$d) order by file""".formatted(load));
    }

    /** It changes with anything that a refused command must leave alone. */
    String state() {
        return lines("""
                select (select count(*) from invoice), (select count(*) from load), (select count(*) from journal_batch),
                       (select count(*) from delivery), (select count(*) from dispute), (select count(*) from set_aside),
                       (select string_agg(name || value, ' ' order by name) from policy)""").get(0);
    }

    String policy(String name) {
        return String.join("", lines("select value from policy where name = '" + name + "'"));
    }

    boolean hasUnfinishedRun() {
        return !rows("select from run where state in ('running', 'failed')").isEmpty();
    }

    /** Cuts the connection that makes the nth write from now on; with {@code forGood}, every later one too. */
    void cutAt(int write, boolean forGood) {
        if (rows("select from pg_namespace where nspname = 'trouble'").isEmpty()) {
            rows("""
                    create schema trouble;
                    create sequence trouble.writes minvalue -1000000 start 1;
                    create sequence trouble.last;
                    create function trouble.cut() returns trigger language plpgsql as $$
                    begin
                        if nextval('trouble.writes') between 1 and (select last_value - 1 from trouble.last) then
                            perform pg_terminate_backend(pg_backend_pid());
                        end if;
                        return null;
                    end $$;
                    do $$ declare name text; begin
                        for name in select tablename from pg_tables where schemaname = 'public' loop
                            execute format('create trigger trouble before insert or update or delete on %I execute function trouble.cut()', name);
                        end loop;
                    end $$""");
        }
        rows("select setval('trouble.writes', " + (1 - write) + "), setval('trouble.last', " + (forGood ? 1_000_000 : 2)
                + ")");
    }

    void stopCutting() {
        rows("select setval('trouble.last', 1)");
    }

    @Override
    public void close() {
        try {
            connection.close();
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }
}
