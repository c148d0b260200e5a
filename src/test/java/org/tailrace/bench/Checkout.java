package org.tailrace.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.springframework.util.FileSystemUtils;
import org.tailrace.job.RunStatus;
import org.tailrace.store.Location;
import org.tailrace.store.Store;

/**
 * A build of Tailrace with a store and an output folder of its own, whose real commands get a 1 GB heap.
 *
 * @param launcher the command, with whatever wraps it
 */
record Checkout(List<String> launcher, Path data, Path out, Map<String, String> environment) {
    static Checkout of(Path root, Path scratch) {
        return new Checkout(
                List.of(root.resolve("tailrace").toAbsolutePath().toString()),
                scratch.resolve("data"),
                scratch.resolve("out"),
                Map.of());
    }

    Checkout onCore(int core) {
        List<String> pinned = new ArrayList<>(List.of("taskset", "-c", Integer.toString(core)));
        pinned.addAll(launcher);
        return new Checkout(pinned, data, out, environment);
    }

    Checkout with(Map<String, String> variables) {
        return new Checkout(launcher, data, out, variables);
    }

    Process start(Object... arguments) throws IOException {
        List<String> command = new ArrayList<>(launcher);
        command.addAll(List.of("--data", data.toString()));
        Arrays.stream(arguments).map(Object::toString).forEach(command::add);
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().remove("TAILRACE_DB_URL");
        builder.environment().putAll(environment);
        builder.environment().merge("TAILRACE_JAVA_OPTS", "-Xmx1g", (own, heap) -> heap + " " + own);
        return builder.start();
    }

    /** Gives what it prints. */
    String run(Object... arguments) throws IOException, InterruptedException {
        return printedBy(start(arguments), 0);
    }

    static String printedBy(Process process, int exit) throws IOException, InterruptedException {
        String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.waitFor() != exit) {
            throw new IllegalStateException("A command exited with " + process.exitValue() + ":\n" + printed);
        }
        return printed;
    }

    static void expect(String words, String printed) {
        if (!printed.contains(words)) {
            throw new IllegalStateException("Expected " + words + " in:\n" + printed);
        }
    }

    String bill(YearMonth month, Path input) throws IOException, InterruptedException {
        return run("run", "--month", month, "--input", input, "--out", out);
    }

    /** The seconds of the first run's steps, but for those that had nothing to do. */
    Map<String, Double> steps() {
        Map<String, Double> steps = new LinkedHashMap<>();
        try (Store store = Store.open(Location.embedded(data))) {
            RunStatus.of(store, store.runs().get(1), false).steps().stream()
                    .filter(step ->
                            step.items() > 0 || List.of("load", "export").contains(step.name()))
                    .forEach(step -> steps.put(step.name(), step.millis() / 1000.0));
        }
        return steps;
    }

    /** The next command does not pay for what the disk has yet to write. */
    void startAfresh() throws IOException, InterruptedException {
        FileSystemUtils.deleteRecursively(data);
        FileSystemUtils.deleteRecursively(out);
        printedBy(new ProcessBuilder("sync").start(), 0);
    }
}
