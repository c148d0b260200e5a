package org.tailrace.approval;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tailrace.ledger.Consent;
import org.tailrace.model.Account;
import org.tailrace.model.Internal;
import org.tailrace.model.Invoice;
import org.tailrace.model.MonthFinding;
import org.tailrace.model.MonthRange;
import org.tailrace.model.Refusal;
import org.tailrace.model.Register;
import org.tailrace.model.Spelling;
import org.tailrace.policy.Policies;
import org.tailrace.policy.Policy;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Store;

/** The waiting drafts of a month, and the consent with which a run issues some of them. */
@Internal
public record Approvals(Store store, YearMonth month) {
    public List<WaitingDraft> waiting() {
        return WaitingDraft.of(store, MonthRange.of(month));
    }

    /** Those of some customers, or of all but some. A mistyped id must not approve what it was meant to keep back. */
    public List<WaitingDraft> chosen(List<String> only, List<String> except) {
        Set<String> wanted = customers(only);
        Set<String> unwanted = customers(except);
        return waiting().stream()
                .filter(draft -> (only.isEmpty()
                                || wanted.contains(draft.head().customer().id()))
                        && !unwanted.contains(draft.head().customer().id()))
                .toList();
    }

    /** The ids as they are stored. */
    public Set<String> customers(List<String> typed) {
        if (typed.isEmpty()) {
            return Set.of();
        }
        List<String> known = Stream.concat(
                        Snapshot.asOf(store, store.loads().latest()).registers().entries(Register.CUSTOMERS).stream()
                                .map(row -> row.text("customer")),
                        store.findings().holds(MonthRange.of(month)).stream().map(MonthFinding::customer))
                .distinct()
                .toList();
        return typed.stream()
                .map(id -> known.stream()
                        .filter(id::equalsIgnoreCase)
                        .findFirst()
                        .orElseThrow(() -> new Refusal("There is no customer " + id + "." + Spelling.suggest(id, known)
                                + " Nothing was changed.")))
                .collect(toSet());
    }

    /** Refuses it whole if the policy wants a second person for any of the drafts. */
    public Consent consent(List<WaitingDraft> drafts, String who) {
        if (new Policies(store).current().is(Policy.Rule.SECOND_PERSON)) {
            Authors authors = new Authors(store);
            String own = drafts.stream()
                    .filter(draft -> authors.include(who, draft))
                    .map(draft -> draft.head().customer().id())
                    .distinct()
                    .limit(10)
                    .collect(joining(", "));
            if (!own.isEmpty()) {
                throw new Refusal(who + " loaded or ran the drafts of " + own
                        + ", and the policy second-person wants someone else to approve them. Nothing was issued.");
            }
        }
        Map<Boolean, Set<Account>> accounts = drafts.stream()
                .map(WaitingDraft::head)
                .collect(Collectors.partitioningBy(
                        head -> head.type() == Invoice.Type.REGULAR, Collectors.mapping(Invoice::account, toSet())));
        return new Consent(
                drafts.stream().map(draft -> draft.head().number()).collect(toSet()),
                who,
                requireNonNull(accounts.get(true)),
                requireNonNull(accounts.get(false)));
    }
}
