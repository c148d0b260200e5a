package org.tailrace.job;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import java.nio.file.Path;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.tailrace.approval.WaitingDraft;
import org.tailrace.delivery.Undelivered;
import org.tailrace.inquiry.Reconciliations;
import org.tailrace.model.Invoice;
import org.tailrace.model.MonthFinding;
import org.tailrace.model.MonthRange;
import org.tailrace.model.NoticeKind;
import org.tailrace.model.Reconciliation;
import org.tailrace.store.Settlements;
import org.tailrace.store.Store;

/**
 * How a run, or a preview, ended.
 *
 * @param issued the invoices that this run issued, over all its attempts
 * @param folders where each month was written
 * @param inDoubt how many billed months of accounts its inputs may still change
 * @param newerLoads whether anything has been loaded since the run's inputs were fixed
 * @param energy where the metered energy of each month and area went
 * @param undelivered if the run sends, each document of its months that has not arrived, with the reason
 * @param noticeKinds the notices by kind, those that need a person first
 */
public record Result(
        Request request,
        List<Invoice> issued,
        List<MonthFinding> holds,
        int notices,
        List<Path> folders,
        int inDoubt,
        boolean newerLoads,
        List<Reconciliation> energy,
        List<String> undelivered,
        List<NoticeKind> noticeKinds) {
    public Result(
            Request request,
            List<Invoice> issued,
            List<MonthFinding> holds,
            int notices,
            List<Path> folders,
            int inDoubt,
            boolean newerLoads) {
        this(request, issued, holds, notices, folders, inDoubt, newerLoads, List.of(), List.of(), List.of());
    }

    static Result of(Store store, int run, Request request, List<Path> folders) {
        int load = requireNonNull(store.runs().get(run).load());
        List<MonthFinding> holds = new ArrayList<>();
        // A rebill answers for the drafts that it made itself.
        List<WaitingDraft> waiting =
                request.kind() == Request.Kind.REBILL ? WaitingDraft.of(store, request.months()) : List.of();
        Set<List<Object>> drafted = waiting.stream()
                .filter(draft -> draft.run() == run)
                .map(draft -> List.<Object>of(
                        draft.head().billMonth(), draft.head().customer().id()))
                .collect(toSet());
        List<NoticeKind> kinds = store.findings().kinds(request.allMonths());
        for (YearMonth month : request.allMonths()) {
            store.findings().holds(MonthRange.of(month)).stream()
                    .filter(hold -> request.kind() == Request.Kind.RUN
                            || (hold.code().equals(WaitingDraft.HOLD)
                                    && (request.kind() == Request.Kind.APPROVE
                                            || drafted.contains(List.of(month, hold.customer())))))
                    .forEach(holds::add);
        }
        return new Result(
                request,
                store.invoices().ofRun(run),
                holds,
                kinds.stream().mapToInt(NoticeKind::notices).sum(),
                folders,
                (int) store.settlements().inDoubt(load).stream()
                        .filter(Settlements.Settlement::needsReview)
                        .count(),
                store.loads().latest() > load,
                request.kind() == Request.Kind.RUN
                        ? request.allMonths().stream()
                                .flatMap(month -> new Reconciliations(store).of(month).stream())
                                .toList()
                        : List.of(),
                request.settings().sends()
                        ? request.allMonths().stream()
                                .flatMap(month -> Undelivered.of(store, month).stream())
                                .toList()
                        : List.of(),
                kinds);
    }
}
