package org.tailrace.cli.terminal;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.tailrace.policy.OfficeClock;

/** Times, paths and changes as the commands print them. */
public final class Shown {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss z", Locale.US);

    private Shown() {}

    /** On this machine's clock. */
    public static String time(Instant time, OfficeClock clock) {
        return TIME.format(time.atZone(clock.zone()));
    }

    public static String seconds(long millis) {
        return BigDecimal.valueOf(millis, 3).setScale(1, RoundingMode.HALF_UP) + " s";
    }

    /** Relative to the working directory, where it lies under it. */
    public static Path path(Path path) {
        Path here = Path.of("").toAbsolutePath();
        return path.startsWith(here) && !path.equals(here) && here.getParent() != null ? here.relativize(path) : path;
    }
}
