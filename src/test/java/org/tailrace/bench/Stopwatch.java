package org.tailrace.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.springframework.util.FileSystemUtils;

/** Times the real commands on one store, from process start to exit, and keeps every time by name. */
final class Stopwatch {
    final Path data;
    final Path out;
    private final Map<String, List<Double>> seconds = new LinkedHashMap<>();

    Stopwatch(Path scratch) {
        this.data = scratch.resolve("data");
        this.out = scratch.resolve("out");
    }

    String time(String name, Object... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of("./tailrace", "--data", data.toString()));
        Arrays.stream(arguments).map(Object::toString).forEach(command::add);
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().remove("TAILRACE_DB_URL");
        builder.environment().merge("TAILRACE_JAVA_OPTS", "-Xmx1g", (own, heap) -> heap + " " + own);
        long start = System.nanoTime();
        Process process = builder.start();
        String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.waitFor() != 0) {
            throw new IllegalStateException(command + " failed:\n" + printed);
        }
        record(name, start);
        return printed;
    }

    void record(String name, long start) {
        add(name, (System.nanoTime() - start) / 1e9);
    }

    void add(String name, double took) {
        seconds.computeIfAbsent(name, unused -> new ArrayList<>()).add(took);
        System.out.printf(Locale.ROOT, "%s: %.2f s%n", name, took);
    }

    void startAfresh() throws IOException {
        FileSystemUtils.deleteRecursively(data);
        FileSystemUtils.deleteRecursively(out);
    }

    void report() {
        System.out.println("\nMedians, in seconds, with the range:");
        seconds.forEach((name, all) -> System.out.printf(
                Locale.ROOT,
                "  %-36s %6.2f  (%.2f to %.2f, of %d)%n",
                name,
                median(name),
                Collections.min(all),
                Collections.max(all),
                all.size()));
    }

    /** Prints nothing unless both were timed. */
    void ratio(String name, String base) {
        if (seconds.containsKey(name) && seconds.containsKey(base)) {
            System.out.printf(Locale.ROOT, "  %-48s %5.2f%n", name + " / " + base, median(name) / median(base));
        }
    }

    private double median(String name) {
        return seconds.get(name).stream()
                .sorted()
                .toList()
                .get(seconds.get(name).size() / 2);
    }
}
