package org.tailrace.web.page;

import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tailrace.job.MonthEnd;
import org.tailrace.job.Preview;
import org.tailrace.job.Progress;
import org.tailrace.job.Request;
import org.tailrace.job.Settings;
import org.tailrace.model.Failure;
import org.tailrace.model.MonthRange;
import org.tailrace.store.Runs;
import org.tailrace.store.Store;
import org.tailrace.web.request.ScratchFolder;

/** What an operator can set going. Each goes through {@link MonthEnd}, exactly as its command does. */
public final class Operations {
    private final Store store;
    private final Settings settings;
    private final ScratchFolder scratch;
    private final BackgroundWork background;
    private final AtomicInteger previews = new AtomicInteger();
    private volatile @Nullable Drafted drafted;

    /**
     * The latest preview.
     *
     * @param load the latest load when it began
     * @param folder holds its files
     */
    record Drafted(int id, String who, Instant at, int load, Path folder, Preview preview) {}

    Operations(Store store, Settings settings, ScratchFolder scratch, BackgroundWork background) {
        this.store = store;
        this.settings = settings;
        this.scratch = scratch;
        this.background = background;
    }

    void issue(YearMonth month, LocalDate issueDate, String who) {
        Request request = request(month, issueDate, settings);
        startRun("Issuing " + PageFormats.INSTANCE.month(month), who, monthEnd -> monthEnd.run(request, who));
    }

    void restart(int run, String who) {
        requireUnfinished(run);
        startRun("Restarting run " + run, who, monthEnd -> monthEnd.finishUnfinished(who));
    }

    void abandon(int run, String who) {
        requireUnfinished(run);
        with(monthEnd -> monthEnd.abandon(who));
    }

    void preview(YearMonth month, LocalDate issueDate, String who) {
        background.start("Previewing " + PageFormats.INSTANCE.month(month), who, () -> {
            Path folder = scratch.folder("preview");
            try {
                Request request = request(month, issueDate, settings.with("out", folder.toString()));
                store.audit().record(who, "preview " + month);
                int load = store.loads().latest();
                Preview preview = with(monthEnd -> monthEnd.preview(request, who));
                Optional<Drafted> replaced = drafted();
                drafted = new Drafted(previews.incrementAndGet(), who, Instant.now(), load, folder, preview);
                replaced.ifPresent(old -> ScratchFolder.delete(old.folder()));
                return "/operate/previews/" + previews.get();
            } catch (RuntimeException e) {
                ScratchFolder.delete(folder);
                throw e;
            }
        });
    }

    Optional<Drafted> drafted() {
        return Optional.ofNullable(drafted);
    }

    /** It ends on the page of its run, which also tells of a failure. Only one that never began has no such page. */
    private void startRun(String title, String who, Function<MonthEnd, ?> work) {
        background.start(title, who, () -> {
            Optional<Runs.Run> before = latestRun();
            try {
                with(work);
            } catch (Failure e) {
                if (latestRun().filter(run -> run.state() == Runs.State.FAILED).isEmpty()
                        || latestRun().equals(before)) {
                    throw e;
                }
            }
            return "/operate/runs/" + latestRun().orElseThrow().number();
        });
    }

    private Optional<Runs.Run> latestRun() {
        return store.runs().page(0, 1).stream().findFirst();
    }

    /** A page that was left open must not act on a later run. */
    private void requireUnfinished(int run) {
        if (store.runs()
                .unfinished()
                .filter(unfinished -> unfinished.number() == run)
                .isEmpty()) {
            throw new Failure("Run " + run + " is not waiting to be finished. Nothing was changed.");
        }
    }

    private <T> T with(Function<MonthEnd, T> work) {
        try (MonthEnd monthEnd = new MonthEnd(store, Progress.silent())) {
            return work.apply(monthEnd);
        }
    }

    private static Request request(YearMonth month, LocalDate issueDate, Settings settings) {
        return Request.run(
                MonthRange.of(month),
                Request.Input.of(settings.folder("input").stream().toList(), settings),
                issueDate,
                settings);
    }
}
