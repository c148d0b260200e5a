package org.tailrace.job;

import static java.util.Comparator.comparing;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.tailrace.ledger.Draft;
import org.tailrace.ledger.Reviewer;
import org.tailrace.model.Account;
import org.tailrace.model.Build;
import org.tailrace.model.LossDue;
import org.tailrace.model.Rated;
import org.tailrace.store.Drafts;
import org.tailrace.store.Settlements;
import org.tailrace.store.Settlements.Settlement;
import org.tailrace.store.Store;

/** Reviews the billed months that changed inputs can reach, and only those. */
record TrueUpStage() implements Stage<TrueUpStage.Item, Drafts.Part> {

    /**
     * An account and its months to review.
     *
     * @param invoiced whether the true-ups ride on a regular invoice, even one that has no charges of its own
     */
    record Item(Account account, List<Settlement> months, boolean invoiced) {}

    @Override
    public String name() {
        return "true-up";
    }

    @Override
    public List<Item> remaining(RunMonth month) {
        Set<Account> done = month.store().drafts().accountsOfStep(month.run(), month.month(), name());
        return (month.rebilling() ? toRebill(month) : toTrueUp(month))
                .filter(item -> !done.contains(item.account()))
                .toList();
    }

    private static Stream<Item> toRebill(RunMonth month) {
        String customer = month.request().customer();
        return month.store().settlements().of(month.month(), month.load()).values().stream()
                .filter(settlement -> settlement.state() != Settlements.State.VOIDED)
                .filter(settlement -> customer.isEmpty()
                        ? settlement.inDoubt()
                                || (!month.preview() && !settlement.program().equals(Build.VERSION))
                        : customer.equals(settlement.account().customer()))
                .sorted(comparing(Settlement::account))
                .map(settlement -> new Item(settlement.account(), List.of(settlement), false));
    }

    private static Stream<Item> toTrueUp(RunMonth month) {
        Store store = month.store();
        Predicate<Account> unbilled = month.unbilled();
        SortedMap<Account, List<Settlement>> reviews = new TreeMap<>();
        for (Settlement settlement : store.settlements().inDoubt(month.load())) {
            // An account that is billed already is reviewed for this month alone, for a loss schedule that it still
            // lacks.
            boolean due = unbilled.test(settlement.account())
                    ? settlement.month().isBefore(month.month())
                    : settlement.month().equals(month.month()) && !month.onlyVoided();
            if (due && settlement.needsReview()) {
                reviews.computeIfAbsent(settlement.account(), unused -> new ArrayList<>())
                        .add(settlement);
            }
        }
        // The month's input may have come with a later month's run, which settled it but issued no schedule.
        List<Account> unscheduled =
                month.onlyVoided() ? List.of() : store.findings().withNotice(month.month(), LossDue.NO_SCHEDULE_YET);
        store.settlements()
                .of(
                        month.month(),
                        month.load(),
                        unscheduled.stream().filter(unbilled.negate()).toList())
                .forEach((account, settlement) -> reviews.putIfAbsent(account, List.of(settlement)));
        // A hold or a void must be closed even if its contracts have gone, so that no schedule has rated it.
        Set<Account> rated = store.drafts().accounts(month.run(), month.month());
        Stream.concat(
                        store.findings().heldBefore(month.run(), month.month()).stream(),
                        store.settlements().voided().stream()
                                .filter(each -> each.month().equals(month.month()))
                                .map(Settlement::account))
                .filter(account -> unbilled.test(account) && !rated.contains(account))
                .forEach(account -> reviews.putIfAbsent(account, List.of()));
        reviews.keySet().removeAll(store.drafts().heldAccounts(month.run(), month.month()));
        return reviews.entrySet().stream()
                .map(each -> new Item(each.getKey(), each.getValue(), unbilled.test(each.getKey())));
    }

    @Override
    public String key(Item item) {
        return item.account().customer();
    }

    @Override
    public Work<Item, Drafts.Part> begin(RunMonth month, List<Item> chunk) {
        Reviewer reviewer = new Reviewer(
                month.store(),
                month.snapshots(),
                month.load(),
                chunk.stream().flatMap(item -> item.months().stream()).toList());
        YearMonth oldest = month.month().minusMonths(month.settings().trueUpMonths());
        return new Work<>(
                item -> month.part(
                        item.account(),
                        this,
                        new Draft(
                                item.invoiced() ? Rated.NOTHING : null,
                                item.months().stream()
                                        .map(settlement ->
                                                reviewer.review(settlement, month.rebilling() && !month.preview()))
                                        .map(review -> review.month().isBefore(oldest) ? review.tooOld() : review)
                                        .toList())),
                parts -> {
                    month.store().drafts().add(month.run(), month.month(), parts);
                    reviewer.saveSummaries();
                });
    }
}
