package org.tailrace.cli.terminal;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.tailrace.job.Request;
import org.tailrace.job.Settings;
import org.tailrace.model.Reasons;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How to read files that do not explain themselves. Each option is also a key of a profile, and wins over it. */
public final class InputOptions {
    private final Map<String, String> hints = new TreeMap<>();

    @Option(
            names = "--profile",
            paramLabel = "FILE",
            description = "Says what a file's own columns are. See docs/profiles.md.")
    private @Nullable Path profile;

    @Option(
            names = "--estimate",
            description = "Fill short gaps in metered kWh and kvarh. Estimates are marked on the bill.")
    private boolean estimate;

    @Option(
            names = "--reason",
            paramLabel = "TEXT",
            description = "Why the files are loaded; customers read it on a true-up.")
    private String reason = "";

    @Option(names = "--id", paramLabel = "ID", description = "Whose values a file with no id column holds.")
    void id(String value) {
        hints.put("id", value);
    }

    @Option(
            names = "--unit",
            paramLabel = "UNIT",
            description = "What values with no heading of their own are: kwh, mwh, kw, price...")
    void unit(String value) {
        hints.put("unit", value);
    }

    @Option(
            names = "--zone",
            paramLabel = "ZONE",
            description = "The clock of times with no offset: UTC, CST, America/Denver. Default: area.")
    void zone(String value) {
        hints.put("zone", value);
    }

    @Option(
            names = "--stamp",
            paramLabel = "ending|beginning",
            description = "Which end of its interval a plain time marks.")
    void stamp(String value) {
        hints.put("stamp", value);
    }

    @Option(
            names = "--date-order",
            paramLabel = "mdy|dmy",
            description = "Whether 03/04/2021 has the month or the day first.")
    void dateOrder(String value) {
        hints.put("date-order", value);
    }

    @Option(names = "--minutes", paramLabel = "N", description = "The length of intervals whose rows do not give it.")
    void minutes(String value) {
        hints.put("minutes", value);
    }

    @Option(
            names = "--repeats",
            paramLabel = "add|keep-one",
            description = "What to do with rows of one time that differ in a column that is left out.")
    void repeats(String value) {
        hints.put("repeats", value);
    }

    @Option(
            names = "--received",
            paramLabel = "net|leave-out",
            description = "Whether a meter file's received energy comes off its delivered energy.")
    void received(String value) {
        hints.put("received", value);
    }

    @Mixin
    private DialectOptions dialect;

    public Request.Input of(List<Path> paths, Settings settings) {
        Map<String, String> all = new TreeMap<>(hints);
        all.putAll(dialect.hints());
        Request.Input job =
                Request.Input.of(paths, profile == null ? settings : settings.with("profile", profile.toString()));
        return new Request.Input(job.paths(), job.profile(), all, estimate || job.estimate(), Reasons.optional(reason));
    }
}
