package org.tailrace;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.springframework.util.FileSystemUtils;
import org.tailrace.cli.Main;
import org.tailrace.store.Location;
import org.tailrace.store.Store;

/** An analyst's desk for tests: a new store, a folder for files, and the command line, run in this JVM. */
public final class Desk {
    private final Path folder;
    private final Location location;
    private int files;

    /** What a command printed, and its exit code. */
    public record Printed(int code, String out, String err) {

        public Printed exits(int expected) {
            assertThat(code).as("the exit code after:%n%s%s", out, err).isEqualTo(expected);
            return this;
        }
    }

    public Desk(Path folder) {
        this(folder, TestDatabase.create(folder.resolve("data")));
    }

    public Desk(Path folder, Location location) {
        this.folder = folder;
        this.location = location;
    }

    /** A desk with a copy of this one's store and output, which is quicker than billing them again. */
    public Desk copyTo(Path other) {
        Desk copy = new Desk(other, TestDatabase.copy(location, other.resolve("data")));
        try {
            FileSystemUtils.copyRecursively(out(), copy.out());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        copy.sql("update export set folder = replace(folder, '" + out() + "', '" + copy.out() + "')");
        return copy;
    }

    public Location location() {
        return location;
    }

    public Path out() {
        return folder.resolve("out");
    }

    /** The variables that point a process at this desk's store. */
    public Map<String, String> environment() {
        return location.url() == null
                ? Map.of("TAILRACE_DATA", location.home().toString())
                : Map.of(
                        "TAILRACE_DATA",
                        location.home().toString(),
                        "TAILRACE_DB_URL",
                        location.url(),
                        "TAILRACE_DB_USER",
                        location.user(),
                        "TAILRACE_DB_PASSWORD",
                        location.password());
    }

    public Printed tailrace(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int code = Main.run(
                Arrays.stream(arguments).map(Object::toString).toArray(String[]::new),
                environment(),
                new PrintWriter(out),
                new PrintWriter(err));
        return new Printed(code, out.toString(), err.toString());
    }

    /** A command that issues something, with this desk's output folder and a fixed date. */
    public Printed issuing(Object... arguments) {
        return tailrace(Stream.concat(Arrays.stream(arguments), Stream.of("--out", out(), "--issue-date", "2021-09-01"))
                .toArray());
    }

    public Printed run(String months, Object... more) {
        return issuing(Stream.concat(Stream.of("run", "--month", months), Arrays.stream(more))
                .toArray());
    }

    /** Writes a file, in a folder of its own so that names can repeat. */
    public Path file(String name, String... lines) {
        try {
            return Files.write(
                    Files.createDirectories(folder.resolve("in-" + ++files)).resolve(name), List.of(lines));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Printed load(String name, String... lines) {
        return tailrace("load", file(name, lines)).exits(0);
    }

    /** The rows of one of a month's output files. */
    public List<Map<String, String>> rows(String month, String name) {
        try {
            return parse(Files.readString(out().resolve(month).resolve(name)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Some columns of each row, with spaces between them. */
    public List<String> rows(String month, String name, String columns) {
        return columns(rows(month, name), columns);
    }

    /** The same of the month's notices, without the one that every run on the packaged templates gets. */
    public List<String> notices(String month, String columns) {
        return columns(
                rows(month, "notices.csv").stream()
                        .filter(row -> !row.get("code").equals("unfinished-template"))
                        .toList(),
                columns);
    }

    private static List<String> columns(List<Map<String, String>> rows, String columns) {
        return rows.stream()
                .map(row -> Arrays.stream(columns.split(" ")).map(row::get).collect(joining(" ")))
                .toList();
    }

    public static List<Map<String, String>> parse(String csv) {
        try (CSVParser parser = CSVFormat.DEFAULT.builder().setHeader().get().parse(new StringReader(csv))) {
            return parser.stream().map(CSVRecord::toMap).toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Runs SQL as someone with the database's password could. Gives each row's values with spaces between them. */
    public List<String> sql(String sql) {
        try (Store store = Store.open(location)) {
            if (!sql.startsWith("select")) {
                store.jdbc().sql(sql).update();
                return List.of();
            }
            return store.jdbc().sql(sql).query().listOfRows().stream()
                    .map(row -> row.values().stream().map(String::valueOf).collect(joining(" ")))
                    .toList();
        }
    }
}
