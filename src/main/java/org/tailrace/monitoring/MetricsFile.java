package org.tailrace.monitoring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slf4j.LoggerFactory;
import org.tailrace.report.OutputFolder;
import org.tailrace.store.Location;
import org.tailrace.store.Store;

/** The file that node_exporter's textfile collector reads, as another user. It is replaced whole, however a command has ended. */
public record MetricsFile(Path file) {
    private static final Pattern LAST_SUCCESS =
            Pattern.compile("(?m)^" + Gauges.PREFIX + Metrics.LAST_SUCCESS + " (\\d{1,18})$");

    public void write(Location location, String command, int exitCode, StepTimings timings) {
        String text = ofStore(location)
                + timings
                + new Gauges()
                        .add(
                                "command_exit_code",
                                "The exit code of the command that wrote this file.",
                                "command",
                                Map.of(command, exitCode))
                        .add(
                                "command_end_timestamp_seconds",
                                "When that command ended.",
                                Instant.now().getEpochSecond());
        Path whole = file.toAbsolutePath();
        new OutputFolder(requireNonNull(whole.getParent()))
                .publish(whole.getFileName().toString(), text.getBytes(UTF_8));
    }

    private String ofStore(Location location) {
        try (Store store = Store.open(location)) {
            return Metrics.of(store);
        } catch (RuntimeException unreadable) {
            LoggerFactory.getLogger(MetricsFile.class).warn("The store gives no metrics", unreadable);
            return Metrics.begin(false, earlierSuccess()).toString();
        }
    }

    /** An outage must not erase the time that an alert is measured from. */
    private long earlierSuccess() {
        try {
            Matcher found = LAST_SUCCESS.matcher(Files.readString(file));
            return found.find() ? Long.parseLong(found.group(1)) : 0;
        } catch (IOException noEarlierFile) {
            return 0;
        }
    }
}
