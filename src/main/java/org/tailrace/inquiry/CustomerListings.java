package org.tailrace.inquiry;

import java.time.YearMonth;
import org.tailrace.ledger.PendingTrueUps;
import org.tailrace.model.Invoice;
import org.tailrace.report.listing.Listing;

/** A customer's history as listings. */
public final class CustomerListings {
    private CustomerListings() {}

    public static Listing<?> year(Inquiry inquiry, Subject customer, YearMonth last) {
        return Listing.of("Twelve months", inquiry.year(customer, last))
                .text("month", Inquiry.CustomerMonth::month)
                .money("charges", Inquiry.CustomerMonth::charges)
                .number("metered_kwh", Inquiry.CustomerMonth::meteredKwh)
                .number("bought_kwh", Inquiry.CustomerMonth::boughtKwh);
    }

    public static Listing<?> documents(Inquiry inquiry, Subject customer) {
        return Listing.of("Documents", inquiry.documents(customer))
                .text("number", Invoice::number)
                .text("type", each -> each.type().id())
                .text("month", Invoice::billMonth)
                .text("issued", Invoice::issued)
                .money("total", Invoice::total)
                .text("reverses", Invoice::reverses);
    }

    public static Listing<?> trueUps(Inquiry inquiry, Subject customer) {
        return Listing.of("Pending true-ups", inquiry.pendingTrueUps(customer))
                .text("month", PendingTrueUps.Pending::month)
                .text("corrects", PendingTrueUps.Pending::invoice)
                .money("amount", PendingTrueUps.Pending::amount)
                .text("cause", PendingTrueUps.Pending::cause);
    }
}
