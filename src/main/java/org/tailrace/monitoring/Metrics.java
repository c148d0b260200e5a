package org.tailrace.monitoring;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.summingLong;
import static java.util.stream.Collectors.toMap;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.tailrace.approval.WaitingDrafts;
import org.tailrace.delivery.Deliveries;
import org.tailrace.job.RunStatus;
import org.tailrace.model.MonthFinding;
import org.tailrace.model.MonthRange;
import org.tailrace.policy.Policies;
import org.tailrace.policy.Policy;
import org.tailrace.store.RunLock;
import org.tailrace.store.Runs;
import org.tailrace.store.Store;

/** A store's figures for monitors, which depend on these names. Unlike {@code status} it computes no bill, so it may be asked often. */
public final class Metrics {
    public static final String CONTENT_TYPE = "text/plain; version=0.0.4; charset=utf-8";

    static final String LAST_SUCCESS = "last_success_timestamp_seconds";

    private Metrics() {}

    public static String of(Store store) {
        // Asked first: a run that ends in between then shows as ended, and never as dead.
        boolean locked = RunLock.holder(store).isPresent();
        return store.consistently(() -> {
            Gauges gauges = begin(
                    true,
                    store.runs().lastSuccess().map(Instant::getEpochSecond).orElse(0L));
            addWaiting(gauges, store);
            store.runs().page(0, 1).forEach(run -> addRun(gauges, RunStatus.of(store, run, locked)));
            return gauges.toString();
        });
    }

    /** What can be said even without the store. */
    static Gauges begin(boolean up, long lastSuccess) {
        return new Gauges()
                .add("store_up", "Whether the store could be read.", up ? 1 : 0)
                .add(LAST_SUCCESS, "When a `run` last finished, with or without holds; 0 if none has.", lastSuccess);
    }

    private static void addWaiting(Gauges gauges, Store store) {
        Policy policy = new Policies(store).current();
        List<MonthFinding> holds = store.findings().holds(MonthRange.EVER).stream()
                .filter(hold -> !policy.isHistory(hold.month()))
                .toList();
        gauges.add(
                        "held_invoices",
                        "Invoices that are held, those that wait for approval included.",
                        holds.stream()
                                .map(hold -> List.of(hold.month(), hold.provider(), hold.customer()))
                                .distinct()
                                .count())
                .add(
                        "holds",
                        "Holds, by their code. One invoice can have several.",
                        "code",
                        holds.stream().collect(groupingBy(MonthFinding::code, counting())))
                .add("waiting_drafts", "Drafts that wait for approval.", new WaitingDrafts(store).count())
                .add(
                        "undelivered_documents",
                        "Documents whose last mailing failed or is uncertain.",
                        new Deliveries(store).undelivered().size());
    }

    private static void addRun(Gauges gauges, RunStatus run) {
        gauges.add("run_number", "The number of the latest run, rebill or approval.", run.run())
                .add(
                        "run_state",
                        "1 for the state of the latest run.",
                        "state",
                        Stream.concat(Stream.of(Runs.State.values()).map(Runs.State::id), Stream.of("died"))
                                .collect(toMap(state -> state, state -> state.equals(run.state()) ? 1 : 0)))
                .add("run_attempts", "Attempts at the latest run.", run.attempts())
                .add(
                        "run_start_timestamp_seconds",
                        "When the latest run began.",
                        run.startedAt().getEpochSecond())
                .add(
                        "step_duration_seconds",
                        "The time in each step of the latest run, over all its months and attempts.",
                        "step",
                        run.steps().stream()
                                .collect(toMap(
                                        RunStatus.Step::name,
                                        step -> BigDecimal.valueOf(step.millis(), 3),
                                        BigDecimal::add)))
                .add(
                        "step_items",
                        "The accounts or bills that each step of the latest run has finished.",
                        "step",
                        run.steps().stream()
                                .collect(groupingBy(RunStatus.Step::name, summingLong(RunStatus.Step::items))));
    }
}
