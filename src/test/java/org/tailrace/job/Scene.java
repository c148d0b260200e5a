package org.tailrace.job;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailrace.Desk;
import org.tailrace.Towns;
import org.tailrace.Tripwire;
import org.tailrace.model.Sha256;

/** The month-ends that the tests of kills disturb, and what they give when nothing disturbs them. */
record Scene(Path input, Path late, Path job) {
    /** The late file raises one January hour of each town, so each has a true-up. */
    static Scene in(Path folder, int towns) throws IOException {
        return new Scene(
                Towns.write(folder.resolve("input"), towns, "2021-03"),
                correction(folder, towns, "2021-01"),
                Files.write(folder.resolve("job.properties"), List.of("chunk-size = 2", "threads = 2")));
    }

    static Path correction(Path folder, int towns, String month) throws IOException {
        int factor = 1000 + 100 * YearMonth.parse(month).getMonthValue();
        return Files.write(
                folder.resolve("hourly-late-" + month + ".csv"),
                Stream.concat(
                                Stream.of("id,hour_ending,kwh"),
                                IntStream.rangeClosed(1, towns)
                                        .mapToObj(town -> "T" + town + "-P," + month + "-09T05:00," + factor * town))
                        .toList());
    }

    Object[] january(Desk desk) {
        return issuing(desk, "run", "--month", "2021-01", "--input", input);
    }

    /** It has work in every step. */
    Object[] february(Desk desk) {
        return issuing(desk, "run", "--month", "2021-02", "--input", late);
    }

    Object[] issuing(Desk desk, Object... command) {
        return Stream.concat(
                        Arrays.stream(command),
                        Stream.of("--job", job, "--out", desk.out(), "--issue-date", "2021-09-01"))
                .toArray();
    }

    /** The digest of every file under a folder, hidden ones included, by its path. */
    static Map<String, String> files(Path folder) throws IOException {
        Map<String, String> digests = new TreeMap<>();
        try (Stream<Path> all = Files.walk(folder)) {
            for (Path file : all.filter(Files::isRegularFile).toList()) {
                digests.put(folder.relativize(file).toString(), Sha256.of(Files.readAllBytes(file)));
            }
        }
        return digests;
    }

    /** Ends Tailrace's connections to a desk's own database, or some of them, and gives their number. */
    static int cutConnections(Desk desk, String condition) throws SQLException {
        try (Connection connection = Tripwire.connect(desk.location());
                var statement = connection.createStatement();
                ResultSet count = statement.executeQuery("""
                        select count(pg_terminate_backend(pid)) from pg_stat_activity
                        where datname = current_database() and backend_type = 'client backend' and application_name !~ 'JDBC' and\s""" + condition)) {
            count.next();
            return count.getInt(1);
        }
    }

    /** The server of a desk's own embedded store, if it is up. */
    static Optional<ProcessHandle> server(Desk desk) {
        try (Stream<String> lines = Files.lines(desk.location().home().resolve("postgres/postmaster.pid"))) {
            return lines.findFirst()
                    .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)))
                    .filter(process -> process.info().command().orElse("").endsWith("postgres"));
        } catch (IOException stopped) {
            return Optional.empty();
        }
    }
}
