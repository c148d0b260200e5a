package org.tailrace.job;

import static java.util.stream.Collectors.groupingBy;

import java.time.Instant;
import java.time.YearMonth;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailrace.store.RunLock;
import org.tailrace.store.Runs;
import org.tailrace.store.Store;

/**
 * One run, with its steps.
 *
 * @param state {@code running}, {@code died}, {@code failed}, {@code done}, {@code refused} or {@code abandoned}
 * @param next what an operator should do about it, or empty
 */
public record RunStatus(
        int run,
        String command,
        String state,
        String startedBy,
        Instant startedAt,
        @Nullable Instant endedAt,
        int attempts,
        @Nullable Integer load,
        String failure,
        String next,
        String log,
        List<Step> steps) {

    /** A step over all its attempts and partitions. {@code items} counts the accounts or bills that it has finished. */
    public record Step(YearMonth month, String name, String status, long items, long millis) {}

    /** {@code locked} says whether any live process holds the run lock. */
    public static RunStatus of(Store store, Runs.Run run, boolean locked) {
        Request request = Request.of(run);
        boolean died = run.state() == Runs.State.RUNNING
                && !locked
                && RunLock.holder(store).isEmpty();
        String failure = died ? "Its process ended, or lost the database, before it had finished." : run.failure();
        String next = died || run.state() == Runs.State.FAILED
                ? "Resume it with `tailrace restart`, or give it up with `tailrace abandon`."
                : run.state() == Runs.State.REFUSED ? "Correct the input, and run again." : "";
        return new RunStatus(
                run.number(),
                request.command(),
                died ? "died" : run.state().id(),
                run.startedBy(),
                run.startedAt(),
                run.endedAt(),
                run.attempt(),
                run.load(),
                failure,
                next,
                RunLog.file(store.location(), request.settings(), "run-" + run.number())
                        .toString(),
                steps(store.runs().steps(run.number()), run.state() == Runs.State.RUNNING && !died));
    }

    public boolean needsRestart() {
        return state.equals("died") || state.equals(Runs.State.FAILED.id());
    }

    /** A partitioned step's items are its partitions'; its own count, which repeats theirs, comes only at the end. */
    private static List<Step> steps(List<Runs.StepRecord> records, boolean live) {
        Map<String, List<Runs.StepRecord>> byStep = records.stream()
                .collect(groupingBy(
                        each -> each.month() + " " + each.name().replaceFirst(":.*", ""),
                        LinkedHashMap::new,
                        Collectors.toList()));
        return byStep.values().stream()
                .map(all -> {
                    List<Runs.StepRecord> own = all.stream()
                            .filter(each -> !each.name().contains(":"))
                            .toList();
                    long items = IntStream.range(0, all.size())
                            .filter(index -> all.get(index).name().contains(":")
                                    || index + 1 == all.size()
                                    || !all.get(index + 1).name().contains(":"))
                            .mapToLong(index -> all.get(index).written())
                            .sum();
                    Runs.StepRecord last = own.get(own.size() - 1);
                    String status = last.status().equals("COMPLETED")
                            ? "done"
                            : live && last.status().startsWith("START") ? "running" : "failed";
                    return new Step(
                            last.month(),
                            last.name(),
                            status,
                            items,
                            own.stream()
                                    .mapToLong(each -> each.took().toMillis())
                                    .sum());
                })
                .toList();
    }
}
