package org.tailrace.web.page;

import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.tailrace.job.MonthEnd;
import org.tailrace.job.Preview;
import org.tailrace.job.Request;
import org.tailrace.job.Settings;
import org.tailrace.ledger.Consent;
import org.tailrace.model.Decimals;
import org.tailrace.model.Failure;
import org.tailrace.model.Invoice;
import org.tailrace.model.MonthRange;
import org.tailrace.model.Refusal;
import org.tailrace.office.Office;
import org.tailrace.store.Listings;
import org.tailrace.store.Runs;
import org.tailrace.web.request.ScratchFolder;

/** What an operator can set going. Each goes through {@link MonthEnd}, exactly as its command does. */
@Component
final class Operations {
    private final Office office;
    private final Settings settings;
    private final ScratchFolder scratch;
    private final BackgroundWork background;
    private final AtomicInteger previews = new AtomicInteger();
    private volatile @Nullable Drafted drafted;
    private volatile int actedOn;
    private volatile @Nullable Computed computed;

    /**
     * The latest preview.
     *
     * @param load the latest load when it began
     * @param folder holds its files
     */
    record Drafted(int id, String who, Instant at, int load, Path folder, Preview preview) {}

    private record Computed(List<Integer> state, Preview preview) {}

    Operations(Office office, ScratchFolder scratch, BackgroundWork background) {
        this.office = office;
        this.settings = office.settings();
        this.scratch = scratch;
        this.background = background;
    }

    /** What a run or a rebill would issue now. The last answer serves while nothing has been loaded or issued since. */
    Preview draft(Request.Kind kind, YearMonth month, LocalDate issueDate, String who) {
        Computed last = computed;
        Request asked = request(kind, month, issueDate, settings);
        if (last != null
                && last.state().equals(state())
                && asked.input().paths().isEmpty()
                && !asked.input().estimate()
                && last.preview().result().request().command().equals(asked.command())) {
            return last.preview();
        }
        Path folder = scratch.folder("confirm");
        try {
            return compute(asked.writingTo(folder), who);
        } finally {
            ScratchFolder.delete(folder);
        }
    }

    private Preview compute(Request request, String who) {
        List<Integer> state = state();
        Preview preview = office.monthEnd().preview(request, who);
        computed = new Computed(state, preview);
        return preview;
    }

    private List<Integer> state() {
        return List.of(
                office.loading().latest(),
                office.runs().latest().map(Runs.Run::number).orElse(0),
                office.documents().count(new Listings.Search("", "", null)));
    }

    /**
     * Issues the drafts that were confirmed, or nothing. They are set against today's drafts first, and the run then checks each again, since a load may come at any moment.
     *
     * @param confirmed their digest. Without one, it is that of the month's preview, if one has not been acted on yet.
     */
    void issue(Request.Kind kind, YearMonth month, LocalDate issueDate, String confirmed, String who) {
        Request request = request(kind, month, issueDate, settings).dated(issueDate);
        Optional<String> seen = Optional.of(confirmed)
                .filter(digest -> !digest.isEmpty())
                .or(() -> previewOf(request).map(Preview::digest));
        startRun(
                (kind == Request.Kind.RUN ? "Issuing " : "Rebilling ") + PageFormats.INSTANCE.month(month),
                who,
                monthEnd -> {
                    Request consented = seen.map(digest ->
                                    request.withConsent(unchanged(draft(kind, month, issueDate, who), digest)))
                            .orElse(request);
                    actedOn = previews.get();
                    monthEnd.run(consented, who);
                });
    }

    /** The latest preview, if it is of this command and nothing has been issued from the console since. */
    Optional<Preview> previewOf(Request request) {
        return drafted()
                .filter(last -> last.id() > actedOn)
                .map(Drafted::preview)
                .filter(last -> last.result().request().command().equals(request.command()));
    }

    private static Consent unchanged(Preview now, String digest) {
        if (!now.digest().equals(digest)) {
            throw new Refusal("The drafts have changed since you saw them: they are now "
                    + Decimals.count(now.toIssue().size(), "document") + " for "
                    + Decimals.dollars(Invoice.totalOf(now.toIssue()))
                    + ". Nothing was issued. Preview the month again.");
        }
        return now.consent();
    }

    void restart(int run, String who) {
        requireUnfinished(run);
        startRun("Restarting run " + run, who, monthEnd -> monthEnd.finishUnfinished(who));
    }

    void abandon(int run, String who) {
        requireUnfinished(run);
        office.monthEnd().abandon(who);
    }

    void preview(YearMonth month, LocalDate issueDate, String who) {
        background.start("Previewing " + PageFormats.INSTANCE.month(month), who, () -> {
            Path folder = scratch.folder("preview");
            try {
                Request request = request(Request.Kind.RUN, month, issueDate, settings.with("out", folder.toString()));
                office.as(who).staff().record("preview " + month);
                int load = office.loading().latest();
                Preview preview = compute(request, who);
                Optional<Drafted> replaced = drafted();
                drafted = new Drafted(previews.incrementAndGet(), who, Instant.now(), load, folder, preview);
                replaced.ifPresent(old -> ScratchFolder.delete(old.folder()));
                return new BackgroundWork.Done("/operate/previews/" + previews.get(), null);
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
    private void startRun(String title, String who, Consumer<MonthEnd> work) {
        background.start(title, who, () -> {
            Optional<Runs.Run> before = office.runs().latest();
            try {
                work.accept(office.monthEnd());
            } catch (Refusal e) {
                office.as(who).staff().recordRefusal(title, String.valueOf(e.getMessage()));
                throw e;
            } catch (Failure e) {
                if (office.runs()
                                .latest()
                                .filter(run -> run.state() == Runs.State.FAILED)
                                .isEmpty()
                        || office.runs().latest().equals(before)) {
                    throw e;
                }
            }
            return new BackgroundWork.Done(
                    "/operate/runs/" + office.runs().latest().orElseThrow().number(), null);
        });
    }

    /** A page that was left open must not act on a later run. */
    private void requireUnfinished(int run) {
        if (office.runs()
                .unfinished()
                .filter(unfinished -> unfinished.number() == run)
                .isEmpty()) {
            throw new Failure("Run " + run + " is not waiting to be finished. Nothing was changed.");
        }
    }

    static Request request(Request.Kind kind, YearMonth month, LocalDate issueDate, Settings settings) {
        return kind == Request.Kind.REBILL
                ? Request.rebill(MonthRange.of(month), "", issueDate, settings)
                : Request.run(
                        MonthRange.of(month),
                        Request.Input.of(settings.folder("input").stream().toList(), settings),
                        issueDate,
                        settings);
    }
}
