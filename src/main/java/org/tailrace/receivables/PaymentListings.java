package org.tailrace.receivables;

import static java.util.Comparator.comparing;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.tailrace.model.Entry;
import org.tailrace.model.Payment;
import org.tailrace.report.listing.Listing;

/** Payments and the bank's receipts as listings. */
public final class PaymentListings {

    private PaymentListings() {}

    /** The latest first. */
    public static Listing<Payment> payments(Stream<Payment> payments) {
        Comparator<Payment> order = comparing(Payment::received).thenComparing(Payment::id);
        return Listing.of("Payments", payments.sorted(order.reversed()).toList())
                .text("payment", Payment::id)
                .text("provider", each -> each.account().biller().id())
                .text("customer", each -> each.account().customer())
                .text("received", Payment::received)
                .money("amount", Payment::amount)
                .text("invoice", Payment::invoice)
                .text("reference", Payment::reference)
                .text("source", Payment::source)
                .text("kind", each -> each.kind().id());
    }

    /** The latest first. The source is that of the cancellation, which may have given no more than an id. */
    public static Listing<Entry> cancelled(List<Entry> rows) {
        return Listing.of(
                        "Cancelled payments",
                        rows.stream()
                                .sorted(comparing((Entry row) -> row.text("received"))
                                        .reversed())
                                .toList())
                .text("payment", row -> row.text("payment"))
                .text("provider", row -> row.text("provider"))
                .text("customer", row -> row.text("customer"))
                .text("received", row -> row.text("received"))
                .money("amount", row -> row.text("amount").isEmpty() ? "" : row.dollars("amount"))
                .text("invoice", row -> row.text("invoice"))
                .text("reference", row -> row.text("reference"))
                .text("source", Entry::source)
                .text("kind", row -> Payment.Kind.named(row.text("kind")).id())
                .text(
                        "reason",
                        row -> !row.text("returned").isEmpty()
                                ? "returned on " + row.text("returned")
                                : row.text("customer").isEmpty() ? "no customer's" : "cancelled");
    }

    public static Listing<Entry> unmatched(List<Entry> rows, LikelyPayers payers) {
        return unmatched(rows)
                .text("likely", row -> String.join("; ", payers.of(row)))
                .withTotal();
    }

    public static Listing<Entry> unmatched(List<Entry> rows) {
        return Listing.of("Unmatched receipts", rows)
                .text("receipt", row -> row.text("payment"))
                .text("received", row -> row.text("received"))
                .money("amount", row -> row.dollars("amount"))
                .text("text", row -> row.text("reference"));
    }
}
