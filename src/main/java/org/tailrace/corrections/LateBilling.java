package org.tailrace.corrections;

import static java.util.stream.Collectors.toSet;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.tailrace.approval.WaitingDrafts;
import org.tailrace.approval.WaitingLateCharges;
import org.tailrace.export.Unwritten;
import org.tailrace.ledger.ChartOfAccounts;
import org.tailrace.model.Account;
import org.tailrace.model.Bill;
import org.tailrace.model.Decimals;
import org.tailrace.model.Posting;
import org.tailrace.policy.DateChecks;
import org.tailrace.policy.Policies;
import org.tailrace.policy.Policy;
import org.tailrace.receivables.LateChargeIssuer;
import org.tailrace.receivables.LateChargeIssuer.Issued;
import org.tailrace.report.bill.BillPrinter;
import org.tailrace.store.Snapshot;
import org.tailrace.store.Store;

/** Bills late charges, or keeps them for approval if the policy says so. */
public record LateBilling(Store store, BetweenRuns ledger, ChartOfAccounts chart) {

    /** What some accounts have accrued through a day. A preview shows every document, and takes it all back. */
    public Issued bill(LocalDate through, LocalDate issueDate, List<Account> accounts, boolean preview) {
        BillPrinter printer = ledger.exports().printer();
        return ledger.change(
                () -> {
                    boolean waits = !preview && new Policies(store).current().is(Policy.Rule.APPROVE_LATE_CHARGES);
                    Issued issued = issue(through, issueDate, accounts, bill -> !waits);
                    Set<Account> kept = accountsOf(issued.kept());
                    WaitingLateCharges waiting = new WaitingLateCharges(store);
                    waiting.drop(accounts.stream()
                            .filter(account -> !kept.contains(account))
                            .toList());
                    issued.kept().forEach(bill -> waiting.keep(bill, through, ledger.who()));
                    if (waits && !kept.isEmpty()) {
                        ledger.record("late-charges through " + through + ": " + Decimals.count(kept.size(), "draft"));
                    }
                    if (!preview) {
                        finish(issued, through, printer);
                    }
                    return issued;
                },
                preview);
    }

    /** Issues just the drafts that were seen, which are of one date. One that the books no longer give is told, and stays as it was unless nothing is owed. */
    public Issued approve(List<WaitingLateCharges.Draft> seen, LocalDate issueDate) {
        BillPrinter printer = ledger.exports().printer();
        LocalDate through = seen.get(0).through();
        Set<String> numbers =
                seen.stream().map(WaitingLateCharges.Draft::number).collect(toSet());
        return ledger.change(
                () -> {
                    WaitingLateCharges waiting = new WaitingLateCharges(store);
                    List<WaitingLateCharges.Draft> drafts = waiting.all().stream()
                            .filter(draft -> numbers.contains(draft.number()))
                            .toList();
                    waiting.requireSecondPerson(drafts, ledger.who());
                    Issued issued = issue(
                            through,
                            issueDate,
                            drafts.stream()
                                    .map(WaitingLateCharges.Draft::account)
                                    .toList(),
                            bill -> numbers.contains(WaitingLateCharges.numberOf(bill, through)));
                    Set<Account> done = accountsOf(issued.documents());
                    Set<Account> changed = accountsOf(issued.kept());
                    List<Account> cleared = drafts.stream()
                            .map(WaitingLateCharges.Draft::account)
                            .filter(account -> !changed.contains(account))
                            .toList();
                    waiting.drop(cleared);
                    issued.documents()
                            .forEach(bill -> new WaitingDrafts(store)
                                    .recordApproval(bill.invoice().number(), ledger.who()));
                    finish(issued, through, printer);
                    Stream<String> outdated = seen.stream()
                            .filter(draft -> !done.contains(draft.account()))
                            .map(draft ->
                                    "The late charges of " + draft.account().customer() + " are no longer the "
                                            + Decimals.dollars(draft.total())
                                            + " that was drafted, and were not issued. "
                                            + (cleared.contains(draft.account())
                                                    ? "None is owed now, so the draft is dropped."
                                                    : "They must be drafted afresh."));
                    return new Issued(
                            issued.documents(),
                            issued.kept(),
                            Stream.concat(issued.doubts().stream(), outdated).toList());
                },
                false);
    }

    private Issued issue(LocalDate through, LocalDate issueDate, List<Account> accounts, Predicate<Bill> gate) {
        List<String> doubts = ledger.dates().ofLateCharges(through, issueDate);
        DateChecks.enforce(new Policies(store).current(), doubts);
        Issued issued = new LateChargeIssuer(
                        store, Snapshot.asOf(store, store.loads().latest()), this::journal, gate)
                .issue(accounts, through, issueDate, ledger.dates().today());
        return new Issued(
                issued.documents(),
                issued.kept(),
                Stream.concat(doubts.stream(), issued.doubts().stream()).toList());
    }

    private List<Posting> journal(Bill bill, Optional<String> receivable) {
        return chart.journal(
                bill.invoice(),
                bill.lines(),
                receivable.orElse(chart.receivable(bill.invoice().biller())));
    }

    private void finish(Issued issued, LocalDate through, BillPrinter printer) {
        List<String> numbers =
                issued.documents().stream().map(bill -> bill.invoice().number()).toList();
        if (!numbers.isEmpty()) {
            ledger.exports().render(printer, numbers);
            new Unwritten(store).add(YearMonth.from(through));
            ledger.record(
                    "late-charges through " + through + ": " + Decimals.count(numbers.size(), "document") + " for "
                            + Decimals.dollars(Decimals.sum(
                                    issued.documents(), bill -> bill.invoice().total())) + ": "
                            + Decimals.firstFew(numbers, 10));
        }
    }

    private static Set<Account> accountsOf(List<Bill> bills) {
        return bills.stream().map(bill -> bill.invoice().account()).collect(toSet());
    }
}
