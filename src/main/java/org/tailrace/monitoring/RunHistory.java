package org.tailrace.monitoring;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.tailrace.job.Request;
import org.tailrace.job.RunStatus;
import org.tailrace.job.Status;
import org.tailrace.model.Invoice;
import org.tailrace.model.NotFound;
import org.tailrace.report.listing.Listing;
import org.tailrace.store.RunLock;
import org.tailrace.store.Runs;
import org.tailrace.store.Store;

/** The runs that the store has recorded, and how they stand. */
public record RunHistory(Store store) {

    public Status status(LocalDate today) {
        return Status.of(store, today);
    }

    /** The newest first, without their steps. */
    public Listing<Runs.Run> listing() {
        return Listing.of("", store.runs().page(0, Integer.MAX_VALUE))
                .number("run", Runs.Run::number)
                .text("command", run -> Request.of(run).command())
                .text(
                        "state",
                        run -> run.state() == Runs.State.RUNNING
                                ? get(run.number()).state()
                                : run.state().id())
                .text("by", Runs.Run::startedBy)
                .text("begun", Runs.Run::startedAt);
    }

    public RunStatus get(int number) {
        // Asked first: a run that ends in between then shows as ended, and never as dead.
        boolean locked = RunLock.holder(store).isPresent();
        Runs.Run run = store.runs().find(number).orElseThrow(() -> new NotFound("There is no run " + number + "."));
        return RunStatus.of(store, run, locked);
    }

    public Optional<Runs.Run> latest() {
        return store.runs().page(0, 1).stream().findFirst();
    }

    public Optional<Runs.Run> unfinished() {
        return store.runs().unfinished();
    }

    public Request requestOf(int run) {
        return Request.of(store.runs().get(run));
    }

    public List<Invoice> issuedBy(int run) {
        return store.invoices().ofRun(run);
    }
}
