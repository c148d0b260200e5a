package org.tailrace.approval;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;
import org.tailrace.ledger.Consent;
import org.tailrace.ledger.Issuer;
import org.tailrace.ledger.MonthChange;
import org.tailrace.model.Account;
import org.tailrace.model.Bill;
import org.tailrace.model.Decimals;
import org.tailrace.model.Finding;
import org.tailrace.model.Invoice;
import org.tailrace.model.InvoiceLine;
import org.tailrace.model.MonthRange;
import org.tailrace.policy.Policy;
import org.tailrace.store.Invoices;
import org.tailrace.store.Json;
import org.tailrace.store.Loads;
import org.tailrace.store.SetAside;
import org.tailrace.store.Store;

/** Stands between a chunk's documents and their numbers. It lets each through, keeps it for approval, or turns it back. */
public final class IssueGate implements Issuer.Gate {
    private final Store store;
    private final Issuer.Terms terms;
    private final @Nullable Consent consent;
    private final UnusualBills unusual;
    private final WaitingDrafts waiting;
    private final Supplier<Map<Account, List<Invoices.Billed>>> billed;
    private final Set<Account> kept = new HashSet<>();

    public static BiFunction<Policy, Set<Account>, Issuer.Gate> of(Store store, Issuer.Terms terms) {
        return (policy, accounts) -> new IssueGate(store, policy, terms, accounts);
    }

    private IssueGate(Store store, Policy policy, Issuer.Terms terms, Set<Account> accounts) {
        this.store = store;
        this.terms = terms;
        this.consent = terms.consent();
        this.unusual = new UnusualBills(store, policy);
        this.waiting = new WaitingDrafts(store);
        this.billed = SingletonSupplier.of(() ->
                store.invoices().billed(accounts, new MonthRange(terms.month().minusYears(1), terms.month())));
    }

    @Override
    public boolean isApproving() {
        return consent != null && consent.approves();
    }

    /** A preview shows every document. */
    @Override
    public Optional<Finding> hold(
            Account account, List<InvoiceLine> lines, List<Finding> notices, Function<String, Bill> bill) {
        if (terms.preview() || (consent == null && !unusual.applies())) {
            return Optional.empty();
        }
        if (lines.isEmpty()) {
            return isApproving() ? Optional.of(outdated(account, "give nothing to bill")) : Optional.empty();
        }
        return hold(bill.apply(Consent.numberOf(bill.apply(""))), notices);
    }

    private Optional<Finding> hold(Bill draft, List<Finding> notices) {
        Invoice head = draft.invoice();
        if (consent != null && consent.approves()) {
            return consent.drafts().contains(head.number())
                    ? Optional.empty()
                    : Optional.of(outdated(
                            head.account(),
                            "give " + Decimals.dollars(head.total()) + ", on other lines or to another addressee"));
        }
        List<Invoices.Billed> before = billed.get().getOrDefault(head.account(), List.of());
        Optional<String> why = unusual.applies() ? unusual.whyItWaits(draft, notices, before) : Optional.empty();
        if (why.isPresent()) {
            waiting.keep(
                    draft,
                    Json.text(new WaitingDraft.Summary(
                            MonthChange.ofDraft(draft, before),
                            why.get(),
                            store.loads().reaching(head.account(), terms.month(), head.load()).stream()
                                    .map(Loads.Load::describe)
                                    .toList())),
                    terms.run());
            kept.add(head.account());
            return Optional.of(new Finding(
                    "",
                    WaitingDraft.HOLD,
                    "The " + (head.type() == Invoice.Type.ADJUSTMENT ? "adjustment" : "draft") + " of "
                            + Decimals.dollars(head.total()) + " waits for approval. " + why.get()));
        }
        return consent == null || consent.drafts().contains(head.number())
                ? Optional.empty()
                : Optional.of(new Finding(
                        "",
                        "not-confirmed",
                        "The inputs changed while this was being issued, and " + Decimals.dollars(head.total())
                                + " on these lines is not what was confirmed. Preview the month again."));
    }

    /** An approved draft that the inputs no longer give stays as it was, so that approving twice issues nothing unseen. */
    @Override
    public Finding outdated(Account account, String whatTheyDo) {
        waiting.markOutdated(terms.month(), account);
        kept.add(account);
        return new Finding(
                "",
                WaitingDraft.HOLD,
                "The draft was not issued: its inputs, the policies or what was billed before it have changed, and now "
                        + whatTheyDo
                        + ". Draft it afresh with `tailrace "
                        + (requireNonNull(consent).adjusted().contains(account) ? "rebill" : "run") + " --month "
                        + terms.month() + "`, and review that.");
    }

    /** Drops the earlier drafts of accounts that have been dealt with, and records who approved what was issued. */
    @Override
    public void close(Collection<Account> dealtWith, List<String> issued) {
        store.drafts()
                .discardWaiting(
                        terms.month(),
                        dealtWith.stream()
                                .filter(account -> !kept.contains(account))
                                .toList());
        new SetAside(store).remove(terms.month(), dealtWith);
        if (consent != null && consent.approves()) {
            issued.forEach(number -> waiting.recordApproval(number, consent.approver()));
        }
    }
}
