package org.tailrace.office;

import java.time.LocalDate;
import java.time.Year;
import java.time.YearMonth;
import java.util.function.Supplier;
import org.springframework.util.function.SingletonSupplier;
import org.tailrace.answers.Answers;
import org.tailrace.approval.Approvals;
import org.tailrace.corrections.BetweenRuns;
import org.tailrace.corrections.LateBilling;
import org.tailrace.delivery.MonthMail;
import org.tailrace.export.DraftFiles;
import org.tailrace.export.Exports;
import org.tailrace.export.StatementMail;
import org.tailrace.inquiry.Documents;
import org.tailrace.inquiry.Inquiry;
import org.tailrace.inquiry.Months;
import org.tailrace.inquiry.Notices;
import org.tailrace.job.MonthEnd;
import org.tailrace.job.Progress;
import org.tailrace.job.Request;
import org.tailrace.job.Settings;
import org.tailrace.job.Worker;
import org.tailrace.loading.Loading;
import org.tailrace.model.MonthRange;
import org.tailrace.monitoring.Metrics;
import org.tailrace.monitoring.RunHistory;
import org.tailrace.monitoring.StepTimings;
import org.tailrace.policy.FirstNumbers;
import org.tailrace.policy.OfficeClock;
import org.tailrace.policy.Policies;
import org.tailrace.pools.Pools;
import org.tailrace.posting.JournalBatches;
import org.tailrace.posting.MonthProof;
import org.tailrace.posting.YearReport;
import org.tailrace.receivables.Books;
import org.tailrace.receivables.Statements;
import org.tailrace.store.Location;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Snapshots;
import org.tailrace.store.Store;

/**
 * An open store, as one person works with it under one job's settings. It hands out the features.
 *
 * @param job read when a feature needs it, so that a fault in the settings stops only what uses them
 * @param snapshots the inputs of the last few loads that were asked for
 */
public record Office(
        Store store, Supplier<Settings> job, Progress progress, StepTimings timings, String who, Snapshots snapshots)
        implements AutoCloseable {

    /** Creates or upgrades the store first, if need be. */
    public static Office open(
            Location location, Supplier<Settings> job, Progress progress, StepTimings timings, String who) {
        progress.begin("opening the store", 0);
        try {
            Store store = Store.open(location);
            if (location.url() != null) {
                store.encodingFault()
                        .ifPresent(fault -> progress.note(
                                "Warning: " + fault + " Then move this store there with `backup` and `restore`."));
            }
            return new Office(store, SingletonSupplier.of(job), progress, timings, who, new Snapshots(store));
        } finally {
            progress.clear();
        }
    }

    /** The same office for a user of the console, who has no terminal to watch. */
    public Office as(String user) {
        return new Office(store, job, Progress.silent(), timings, user, snapshots);
    }

    public Office telling(Progress listener) {
        return new Office(store, job, listener, timings, who, snapshots);
    }

    public Settings settings() {
        return job.get();
    }

    public Location location() {
        return store.location();
    }

    /** Does the work on one view of the store, whatever is committed meanwhile. */
    public <T> T consistently(Supplier<T> work) {
        return store.consistently(work);
    }

    public OfficeClock clock() {
        return OfficeClock.of(store, settings().clock(), snapshots::latestContracts);
    }

    public LocalDate today() {
        return clock().today();
    }

    public Policies policies() {
        return new Policies(store);
    }

    public Loading loading() {
        return new Loading(store, who, run -> Request.of(run).command());
    }

    public MonthEnd monthEnd() {
        return new MonthEnd(store, progress, timings.registry());
    }

    public RunHistory runs() {
        return new RunHistory(store);
    }

    public Approvals approvals() {
        return new Approvals(store);
    }

    /** They are printed with the templates of the run that drafted them. */
    public DraftFiles draftsOf(int run) {
        return new DraftFiles(store, runs().requestOf(run).output());
    }

    public BetweenRuns betweenRuns() {
        return monthEnd().betweenRuns(settings(), who);
    }

    public LateBilling lateCharges() {
        return betweenRuns().lateCharges(settings().accounts());
    }

    public Exports exports() {
        return new Exports(store, settings().output(), progress::note, who);
    }

    public Inquiry inquiry() {
        return new Inquiry(store, snapshots, latestInputs());
    }

    public Answers answers() {
        return new Answers(store, snapshots, who);
    }

    public Pools pools() {
        return new Pools(store, latestInputs());
    }

    public Documents documents() {
        return new Documents(store);
    }

    public Months months() {
        return new Months(store);
    }

    public Notices notices() {
        return new Notices(store, who);
    }

    public Books books() {
        return new Books(store, latestInputs(), today());
    }

    public Statements statements() {
        return new Statements(store, latestInputs(), settings().output());
    }

    public StatementMail statementMail() {
        return new StatementMail(store, statements(), who, today());
    }

    public MonthMail mail(YearMonth month) {
        return new MonthMail(store, month, who);
    }

    public JournalBatches batches() {
        return new JournalBatches(store, settings().accounts(), settings().csvBom(), today());
    }

    public YearReport report(Year year) {
        return store.consistently(
                () -> new YearReport(store, latestInputs(), new MonthRange(year.atMonth(1), year.atMonth(12))));
    }

    public MonthProof tieOut(YearMonth month) {
        return store.consistently(() -> new MonthProof(store, latestInputs(), month));
    }

    public FirstNumbers firstNumbers() {
        return new FirstNumbers(store, latestInputs().registers());
    }

    public Staff staff() {
        return new Staff(store, who);
    }

    public String metrics() {
        return Metrics.of(store) + timings;
    }

    /** Takes partitions of others' runs, until a signal asks it to stop. */
    public void work() {
        Worker.serve(store, settings().threads(), progress);
    }

    private Snapshot latestInputs() {
        return snapshots.asOf(store.loads().latest());
    }

    @Override
    public void close() {
        store.close();
    }
}
