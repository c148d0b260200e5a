package org.tailrace.job;

import static java.util.Objects.requireNonNull;

import io.micrometer.observation.ObservationRegistry;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.batch.core.job.parameters.JobParameters;
import org.springframework.batch.core.repository.JobRepository;
import org.springframework.batch.core.step.StepExecution;
import org.tailrace.delivery.Mailer;
import org.tailrace.job.config.MonthContext;
import org.tailrace.job.remote.WorkerPool;
import org.tailrace.job.step.AttemptFence;
import org.tailrace.job.step.PinnedInputs;
import org.tailrace.job.step.RunMonth;
import org.tailrace.job.step.StepSettings;
import org.tailrace.ledger.Issuer;
import org.tailrace.policy.OfficeClock;
import org.tailrace.report.bill.BillPrinter;
import org.tailrace.store.Runs;
import org.tailrace.store.Snapshots;
import org.tailrace.store.Store;

/** Turns a request into what the jobs are injected with: for a run, for a preview, or for one partition on a worker. */
final class MonthContexts {
    private final Store store;
    private final JobRepository repository;
    private final Progress progress;
    private final ObservationRegistry observations;
    private final Snapshots snapshots;
    private @Nullable WorkerPool workers;

    MonthContexts(Store store, JobRepository repository, Progress progress, ObservationRegistry observations) {
        this.observations = observations;
        this.store = store;
        this.repository = repository;
        this.progress = progress;
        this.snapshots = new Snapshots(store);
    }

    MonthContext forRun(Runs.Run run, Request request, YearMonth month) {
        if (request.workers() && workers == null) {
            int threads = request.settings().threads();
            workers = new WorkerPool(
                    store,
                    repository,
                    request.settings().workerPatience(),
                    progress,
                    threads,
                    () -> Worker.of(store, repository, threads, Progress.silent()));
        }
        return open(run, request, monthOf(run.number(), run.attempt(), request, month, false), null);
    }

    MonthContext forPreview(Runs.Run run, Request request, YearMonth month) {
        return open(run, request, monthOf(run.number(), run.attempt(), request, month, true), null);
    }

    /** The attempt is the partition's own, so that the fence stops the work if the run has been taken over since. */
    MonthContext forPartition(StepExecution claimed) {
        JobParameters parameters = claimed.getJobExecution().getJobParameters();
        Runs.Run run = store.runs().get(Math.toIntExact(requireNonNull(parameters.getLong(RunMonth.RUN))));
        int attempt = Math.toIntExact(requireNonNull(parameters.getLong(RunMonth.ATTEMPT)));
        YearMonth month = YearMonth.parse(requireNonNull(parameters.getString(RunMonth.MONTH)));
        Request request = Request.of(run);
        return open(run, request, monthOf(run.number(), attempt, request, month, false), claimed.getId());
    }

    private static RunMonth monthOf(int run, int attempt, Request request, YearMonth month, boolean preview) {
        boolean onlyVoided = month.isBefore(request.months().from());
        return new RunMonth(
                run,
                attempt,
                month,
                onlyVoided,
                request.kind() == Request.Kind.REBILL,
                request.customer(),
                preview,
                request.consent());
    }

    private MonthContext open(Runs.Run run, Request request, RunMonth month, @Nullable Long claim) {
        List<Object> given = new ArrayList<>(List.of(
                store,
                repository,
                progress,
                observations,
                month,
                stepSettings(request, month),
                request.toLoad(store, run.startedBy(), snapshots, progress),
                new PinnedInputs(store, snapshots, run.number()),
                new AttemptFence(store, month, claim)));
        Optional.ofNullable(workers).ifPresent(given::add);
        return new MonthContext(given);
    }

    private StepSettings stepSettings(Request request, RunMonth month) {
        Settings settings = request.settings();
        var terms = new Issuer.Terms(
                month.run(),
                month.month(),
                request.issueDate(),
                settings::paymentDays,
                settings.accounts(),
                request.kind() != Request.Kind.RUN,
                month.preview(),
                request.consent());
        return new StepSettings(
                settings.chunkSize(),
                month.preview() ? 1 : settings.threads(),
                request.months().from(),
                month.month().minusMonths(settings.trueUpMonths()),
                terms,
                new BillPrinter(request.templates(), settings.sample()),
                settings.out(),
                settings.csvBom(),
                settings.sends() && !month.preview()
                        ? new Mailer(store, settings.mail(), request.templates(), progress::note)
                        : null,
                month.onlyVoided()
                        ? List.of()
                        : OfficeClock.of(store, settings.clock(), snapshots::latestContracts)
                                .dates()
                                .of(month.month(), request.issueDate()));
    }
}
