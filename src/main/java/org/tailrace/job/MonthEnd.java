package org.tailrace.job;

import static java.util.stream.Collectors.toSet;

import io.micrometer.observation.ObservationRegistry;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.tailrace.approval.WaitingDraft;
import org.tailrace.corrections.BetweenRuns;
import org.tailrace.export.Exports;
import org.tailrace.job.config.JobInfrastructure;
import org.tailrace.job.config.MonthContext;
import org.tailrace.ledger.Consent;
import org.tailrace.model.Build;
import org.tailrace.model.Decimals;
import org.tailrace.model.Failure;
import org.tailrace.model.Internal;
import org.tailrace.model.Invoice;
import org.tailrace.model.Refusal;
import org.tailrace.policy.OfficeClock;
import org.tailrace.store.Json;
import org.tailrace.store.Listings;
import org.tailrace.store.RunLock;
import org.tailrace.store.Runs;
import org.tailrace.store.Snapshots;
import org.tailrace.store.Store;

/** Starts, resumes and abandons runs. Each of these holds the run lock from beginning to end. */
public final class MonthEnd implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(MonthEnd.class);
    private static final int NUMBERS_NAMED = 30;

    private final Store store;
    private final Progress progress;
    private final ObservationRegistry observations;

    public MonthEnd(Store store, Progress progress) {
        this(store, progress, ObservationRegistry.NOOP);
    }

    @Internal
    public MonthEnd(Store store, Progress progress, ObservationRegistry observations) {
        this.store = store;
        this.observations = observations;
        this.progress = progress;
    }

    /**
     * Does what is asked. If the same command is unfinished, it is resumed. Other unfinished work stands on the ledger as it
     * is, so a run finishes that first. A rebill, an approval or a confirmed run fails instead, since its user has said
     * just what is to be issued.
     */
    public List<Result> run(Request request, String who) {
        try {
            return locked(who, () -> finishAndRun(request, who));
        } catch (RunLock.Taken | Refusal turnedAway) {
            PendingRequest.forget(store.location(), request);
            throw turnedAway;
        }
    }

    /** Finishes the unfinished run, and one that was cut off before it was recorded, as {@code change} leaves them. */
    public List<Result> restart(UnaryOperator<Request> change, String who) {
        return locked(who, () -> {
            List<Result> results = new ArrayList<>();
            Optional<Request> asked = PendingRequest.leftBehind(store.location());
            store.runs()
                    .unfinished()
                    .filter(run ->
                            asked.filter(request -> sameCommand(run, request)).isEmpty())
                    .ifPresent(run -> results.add(
                            asked.isPresent()
                                    ? finishFirst(run, change.apply(Request.of(run)), who)
                                    : resume(run, change.apply(Request.of(run)), who)));
            asked.ifPresent(request -> {
                progress.note("Taking up `" + request.command() + "`, which was cut off before it began.");
                // It was recorded before the store could tell the office's clock.
                Request dated = request.dateGiven()
                        ? request
                        : request.dated(OfficeClock.of(store, request.settings().clock())
                                .today());
                results.addAll(finishAndRun(change.apply(dated), who));
            });
            return results;
        });
    }

    /** Finishes the unfinished run as it stands, and nothing else. */
    public Optional<Result> finishUnfinished(String who) {
        return locked(who, () -> store.runs().unfinished().map(run -> resume(run, Request.of(run), who)));
    }

    private List<Result> finishAndRun(Request request, String who) {
        try {
            request.requireAllowed(store);
        } catch (Refusal forbidden) {
            PendingRequest.forget(store.location(), request);
            throw forbidden;
        }
        List<Result> results = new ArrayList<>();
        Optional<Runs.Run> unfinished = store.runs().unfinished();
        if (unfinished.isPresent()) {
            Runs.Run old = unfinished.get();
            if (sameCommand(old, request)) {
                return List.of(resumeAsAsked(old, request, who));
            }
            if (request.kind() != Request.Kind.RUN || request.consent() != null) {
                PendingRequest.forget(store.location(), request);
                requireNoUnfinishedRun();
            }
            try {
                results.add(finishFirst(old, Request.of(old), who));
            } catch (Refusal itsOwnInput) {
                progress.note("Run " + old.number() + " was refused, and stored nothing: " + itsOwnInput.getMessage());
            }
        }
        Request whole = request.withVoided(store);
        results.add(execute(store.inTransaction(() -> {
            Runs.Run run = store.runs().start(Json.text(whole), who);
            store.audit().record(who, "run " + run.number() + ": " + whole.command());
            return run;
        })));
        return results;
    }

    /** It says what it has issued at once, since the work that follows may be refused, and then reports nothing. */
    private Result finishFirst(Runs.Run old, Request request, String who) {
        Result result = resume(old, request, who);
        List<String> numbers = result.issued().stream().map(Invoice::number).toList();
        progress.note("Run " + old.number() + " is finished, and has issued "
                + Decimals.count(numbers.size(), "document")
                + (numbers.isEmpty() || numbers.size() > NUMBERS_NAMED ? "" : ": " + String.join(", ", numbers)) + ".");
        return result;
    }

    private Result resumeAsAsked(Runs.Run old, Request request, String who) {
        if (old.load() == null) {
            // It died before its inputs were fixed, so this command's own options stand in full, and its files are its
            // own user's.
            store.runs().handTo(old.number(), who);
            return resume(old, request.withVoided(store), who);
        }
        try {
            request.toLoad(store, who, new Snapshots(store), progress).load(null);
        } catch (Refusal refused) {
            PendingRequest.forget(store.location(), request);
            throw new Refusal(refused.getMessage() + "\nRun " + old.number()
                    + " is still unfinished. `tailrace restart` finishes it on the inputs that it began with.");
        }
        return resume(
                old, redated(old, request).writingTo(request.settings().out()).withWorkers(request.workers()), who);
    }

    /** One run's documents bear one date, so another can be taken only while it has issued none. */
    private Request redated(Runs.Run old, Request asked) {
        Request begun = Request.of(old);
        if (!asked.dateGiven() || asked.issueDate().equals(begun.issueDate())) {
            return begun;
        }
        int issued = new Listings(store).issuedBy(old.number());
        progress.note(
                issued == 0
                        ? "Run " + old.number() + " has issued nothing yet, so its documents are dated "
                                + asked.issueDate() + "."
                        : "--issue-date " + asked.issueDate() + " is not used: run " + old.number()
                                + " has already issued " + Decimals.count(issued, "document") + " dated "
                                + begun.issueDate()
                                + ", and the rest keep that date. To date a run's remainder otherwise, `tailrace abandon` it first.");
        return issued == 0 ? begun.dated(asked.issueDate()) : begun;
    }

    /** An approval is the same as one that was cut off only if the same person asks for just what that has left to issue. */
    private boolean sameCommand(Runs.Run run, Request request) {
        Request begun = Request.of(run);
        Consent given = begun.consent();
        Consent asked = request.consent();
        if (asked == null || given == null) {
            return asked == null && begun.command().equals(request.command());
        }
        Set<String> left = given.drafts().stream()
                .filter(number ->
                        !given.approves() || WaitingDraft.find(store, number).isPresent())
                .collect(toSet());
        return begun.command().equals(request.command())
                && given.approver().equals(asked.approver())
                && left.equals(asked.drafts());
    }

    /** Gives up what was asked for and cut off before a run was recorded. */
    public Optional<Request> abandonUnrecorded() {
        Optional<Request> asked = PendingRequest.leftBehind(store.location());
        asked.ifPresent(request -> PendingRequest.forget(store.location(), request));
        return asked;
    }

    /** Gives up the unfinished run. What it issued stands; its drafts are dropped, and the next run computes them anew. */
    public Optional<Runs.Run> abandon(String who) {
        return locked(
                who,
                () -> store.inTransaction(() -> store.runs().unfinished().map(old -> {
                    store.workers().clear(Request.of(old).settings().workerPatience());
                    Runs.Run run = store.runs().takeOver(old.number(), old.request());
                    store.drafts().discard(run.number());
                    store.runs().end(run, Runs.State.ABANDONED, old.failure());
                    store.audit().record(who, "abandon run " + run.number());
                    return run;
                })));
    }

    /** Reverses an invoice with a credit note, whose PDF is made in the same transaction. */
    public Invoice voidInvoice(String number, String reason, LocalDate issueDate, Settings settings, String who) {
        return voidInvoice(number, reason, issueDate, true, settings, who);
    }

    /** Unless {@code rebill}, the month stays unbilled until a run names it. */
    public Invoice voidInvoice(
            String number, String reason, LocalDate issueDate, boolean rebill, Settings settings, String who) {
        return betweenRuns(settings, who).voids().voidInvoice(number, reason, issueDate, rebill);
    }

    @Internal
    public BetweenRuns betweenRuns(Settings settings, String who) {
        return new BetweenRuns(
                store,
                new Exports(store, settings.output(), progress::note, who),
                OfficeClock.of(store, settings.clock()).dates(),
                this::requireNoUnfinishedRun,
                who);
    }

    /** Writes a month's files again. Invoices that an abandoned run left without a PDF get one first. */
    public Path export(YearMonth month, Settings settings, String who) {
        return new Exports(store, settings.output(), progress::note, who).write(month);
    }

    /** Refuses a request that the office's rules forbid, as a run would. */
    @Internal
    public void requireAllowed(Request request) {
        request.requireAllowed(store);
    }

    public Preview preview(Request request, String who) {
        return locked(who, () -> {
            requireNoUnfinishedRun();
            return Preview.of(store, request.withVoided(store), who, progress);
        });
    }

    private void requireNoUnfinishedRun() {
        store.runs().unfinished().ifPresent(run -> {
            throw new Failure(
                    "Run " + run.number() + " (" + Request.of(run).command()
                            + ") is unfinished. Finish it with `tailrace restart`, or give it up with `tailrace abandon`, and then ask again. Nothing was changed.");
        });
    }

    private Result resume(Runs.Run old, Request request, String who) {
        store.workers().clear(request.settings().workerPatience());
        progress.note("Resuming run " + old.number() + " (" + request.command() + "), which "
                + (old.state() == Runs.State.FAILED ? "failed." : "died."));
        return execute(store.inTransaction(() -> {
            store.audit().record(who, "restart run " + old.number());
            return store.runs().takeOver(old.number(), Json.text(request));
        }));
    }

    private Result execute(Runs.Run run) {
        Request request = Request.of(run);
        PendingRequest.forget(store.location(), request);
        Path logFile = RunLog.file(store.location(), request.settings(), "run-" + run.number());
        RunLog log = RunLog.open(logFile, progress);
        LOG.info(
                "Run {}, attempt {}: {}, with Tailrace {}", run.number(), run.attempt(), request.command(), Build.id());
        try (JobInfrastructure batch = new JobInfrastructure(store, observations)) {
            MonthContexts contexts = new MonthContexts(store, batch.repository(), progress, observations);
            for (YearMonth month : request.allMonths()) {
                try (MonthContext context = contexts.forRun(run, request, month)) {
                    batch.complete(context.job(), context.parameters());
                }
            }
            store.drafts().sweep();
            store.runs().end(run, Runs.State.DONE, "");
            LOG.info("Run {} is done", run.number());
            List<Path> folders = request.allMonths().stream()
                    .map(month -> request.settings().out().resolve(month.toString()))
                    .toList();
            return Result.of(store, run.number(), request, folders);
        } catch (RuntimeException e) {
            throw fail(run, e, logFile);
        } finally {
            log.close();
        }
    }

    private RuntimeException fail(Runs.Run run, RuntimeException thrown, Path logFile) {
        Optional<Refusal> refusal = Causes.find(thrown, Refusal.class);
        String cause = Causes.describe(thrown);
        LOG.error("Run {} failed. {}", run.number(), cause, thrown);
        try {
            store.reconnect();
            boolean refused =
                    refusal.isPresent() && store.runs().get(run.number()).load() == null;
            store.runs().end(run, refused ? Runs.State.REFUSED : Runs.State.FAILED, cause);
            if (refused) {
                return refusal.orElseThrow();
            }
        } catch (RuntimeException unrecorded) {
            LOG.error("The failure could not be recorded; the released lock will show it", unrecorded);
        }
        return new Failure(
                "Run " + run.number() + " failed. " + cause
                        + "\nWhat it finished is kept. Resume it with the same command or `tailrace restart`,"
                        + " or give it up with `tailrace abandon`.\nLog: " + logFile,
                thrown);
    }

    private <T> T locked(String who, Supplier<T> work) {
        RunLock lock = RunLock.take(store, who);
        try {
            return work.get();
        } finally {
            progress.clear();
            lock.close();
        }
    }

    /** Each run closes what it opens, so nothing is left to close here. */
    @Override
    public void close() {}
}
