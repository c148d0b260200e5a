package org.tailrace.approval;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.nio.file.Path;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailrace.ledger.Consent;
import org.tailrace.model.Account;
import org.tailrace.model.Bill;
import org.tailrace.model.Invoice;
import org.tailrace.model.MonthFinding;
import org.tailrace.model.MonthRange;
import org.tailrace.model.NotFound;
import org.tailrace.model.Refusal;
import org.tailrace.model.Register;
import org.tailrace.model.Registers;
import org.tailrace.model.Spelling;
import org.tailrace.policy.Policies;
import org.tailrace.policy.Policy;
import org.tailrace.report.listing.Listing;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Store;

/** The drafts that wait, and the consent with which a run issues some of them. */
public record Approvals(Store store) {

    /** Of one month, or of all. The largest change first. */
    public List<WaitingDraft> waiting(@Nullable YearMonth month) {
        return readdressed(WaitingDraft.of(store, month == null ? MonthRange.EVER : MonthRange.of(month)));
    }

    /** Those of some numbers that still wait. */
    public List<WaitingDraft> waiting(YearMonth month, Set<String> numbers) {
        return readdressed(WaitingDraft.inOrder(new WaitingDrafts(store).of(month, numbers)));
    }

    /** A new name or address reaches no month, and still makes another draft. */
    private List<WaitingDraft> readdressed(List<WaitingDraft> drafts) {
        if (drafts.isEmpty()) {
            return drafts;
        }
        Registers today = Snapshot.customers(store);
        return drafts.stream()
                .map(draft -> today.customer(draft.head().customer().id())
                                .filter(now -> !now.equals(draft.head().customer()))
                                .isPresent()
                        ? new WaitingDraft(
                                draft.change(),
                                draft.why(),
                                draft.loads(),
                                draft.run(),
                                draft.runBy(),
                                true,
                                draft.overtaken())
                        : draft)
                .toList();
    }

    public List<WaitingLateCharges.Draft> lateCharges() {
        return new WaitingLateCharges(store).all();
    }

    public WaitingDraft get(String number) {
        return Optional.of(number)
                .filter(plain -> plain.matches("[-\\w]+"))
                .flatMap(plain -> WaitingDraft.find(store, plain))
                .map(draft -> readdressed(List.of(draft)).get(0))
                .orElseThrow(Approvals::gone);
    }

    public Bill billOf(WaitingDraft draft) {
        return new WaitingDrafts(store)
                .bills(List.of(draft.head().number())).stream().findFirst().orElseThrow(Approvals::gone);
    }

    private static NotFound gone() {
        return new NotFound("That draft no longer waits: it has been issued, dismissed or drafted afresh.");
    }

    /** Those of some customers, or of all but some. A mistyped id must not approve what it was meant to keep back. */
    public List<WaitingDraft> chosen(YearMonth month, List<String> only, List<String> except) {
        Set<String> wanted = customers(month, only);
        Set<String> unwanted = customers(month, except);
        return waiting(month).stream()
                .filter(draft -> (only.isEmpty()
                                || wanted.contains(draft.head().customer().id()))
                        && !unwanted.contains(draft.head().customer().id()))
                .toList();
    }

    /** The ids as they are stored. */
    public Set<String> customers(YearMonth month, List<String> typed) {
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

    /** {@code folder} is their month's. */
    public static Listing<WaitingDraft> listing(List<WaitingDraft> drafts, Path folder) {
        return Listing.of("", drafts)
                .text("draft", draft -> draft.head().number())
                .text("type", draft -> draft.head().type().id())
                .text("provider", draft -> draft.head().biller().id())
                .text("customer", draft -> draft.head().customer().id())
                .text("name", draft -> draft.head().customer().name())
                .money("total", draft -> draft.head().total())
                .money("before", draft -> draft.change().total().first())
                .money("change", WaitingDraft::difference)
                .text("why", WaitingDraft::why)
                .text("cause", WaitingDraft::cause)
                .text("outdated", draft -> draft.outdated() ? "yes" : draft.overtaken() ? "maybe" : "no")
                .text("pdf", draft -> folder.resolve(draft.pdfPath()).toString());
    }
}
