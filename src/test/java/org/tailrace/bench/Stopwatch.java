package org.tailrace.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;

/** Keeps every time by name, and sets them against each other. */
final class Stopwatch {
    private final Map<String, List<Double>> seconds = new LinkedHashMap<>();

    <T> T time(String name, Callable<T> work) throws Exception {
        long start = System.nanoTime();
        T result = work.call();
        add(name, (System.nanoTime() - start) / 1e9);
        return result;
    }

    void add(String name, double took) {
        seconds.computeIfAbsent(name, unused -> new ArrayList<>()).add(took);
        System.out.printf(Locale.ROOT, "%s: %.2f s%n", name, took);
    }

    void report() {
        System.out.println("\nMedians, in seconds, with the range:");
        seconds.forEach((name, all) -> print(name, all, ""));
    }

    /** This and the next two print nothing for what was not timed. */
    void ratio(String name, String base) {
        print(name + " / " + base, ratios(name, base), "");
    }

    void ratio(String name, String base, double aim) {
        judge(name + " / " + base, ratios(name, base), aim);
    }

    void seconds(String name, double aim) {
        judge(name + ", in seconds", seconds.getOrDefault(name, List.of()), aim);
    }

    /** Round by round where both were timed in each, since a machine's pace drifts. */
    private List<Double> ratios(String name, String base) {
        List<Double> own = seconds.get(name);
        List<Double> other = seconds.get(base);
        if (own == null || other == null) {
            return List.of();
        }
        return own.size() == other.size()
                ? IntStream.range(0, own.size())
                        .mapToObj(round -> own.get(round) / other.get(round))
                        .toList()
                : List.of(median(own) / median(other));
    }

    private static void judge(String name, List<Double> all, double aim) {
        if (!all.isEmpty()) {
            print(name, all, (median(all) <= aim ? "  holds " : "  MISSES ") + aim);
        }
    }

    private static void print(String name, List<Double> all, String verdict) {
        if (!all.isEmpty()) {
            System.out.printf(
                    Locale.ROOT,
                    "  %-64s %6.2f  (%.2f to %.2f, of %d)%s%n",
                    name,
                    median(all),
                    Collections.min(all),
                    Collections.max(all),
                    all.size(),
                    verdict);
        }
    }

    private static double median(List<Double> all) {
        List<Double> sorted = all.stream().sorted().toList();
        return (sorted.get((all.size() - 1) / 2) + sorted.get(all.size() / 2)) / 2;
    }
}
