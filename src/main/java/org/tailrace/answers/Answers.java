package org.tailrace.answers;

import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.tailrace.approval.WaitingDrafts;
import org.tailrace.loading.Submission;
import org.tailrace.model.Bill;
import org.tailrace.model.MonthRange;
import org.tailrace.report.listing.Listing;
import org.tailrace.store.Snapshots;
import org.tailrace.store.Store;

/** The questions that one person can ask of a store. None takes the run lock. */
public record Answers(Store store, Snapshots snapshots, String who) {

    /** Of a document or of a draft that waits, against a month or else the one before its own. */
    public Why why(String number, @Nullable YearMonth against) {
        Bill bill = new WaitingDrafts(store)
                .bills(List.of(number.toUpperCase(Locale.ROOT))).stream()
                        .findFirst()
                        .orElseGet(() -> store.invoices().bill(number));
        return why(bill, against);
    }

    public Why why(Bill bill, @Nullable YearMonth against) {
        return Why.of(
                store,
                bill,
                snapshots
                        .asOf(Math.min(bill.invoice().load(), store.loads().latest()))
                        .rates(),
                against);
    }

    public Impact impact(MonthRange months, Submission proposed) {
        return Impact.of(store, Proposal.of(store, proposed, who), months);
    }

    public List<Forecast.Row> forecast(YearMonth month) {
        return new Forecast(store, snapshots.asOf(store.loads().latest()), month).all();
    }

    public Listing<?> rateHistory(String name) {
        return store.consistently(() -> RateHistory.of(store, snapshots, name.strip()));
    }
}
