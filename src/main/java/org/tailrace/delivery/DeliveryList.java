package org.tailrace.delivery;

import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tailrace.report.listing.Listing;
import org.tailrace.store.Store;

/** How each of a month's documents stands with the mail. */
public final class DeliveryList {

    private DeliveryList() {}

    public static Listing of(Store store, YearMonth month) {
        Map<String, Deliveries.Attempt> tried = new Deliveries(store).lastOfMonth(month);
        return new Listing(
                "Deliveries of " + month,
                List.of("invoice", "customer", "state", "recipient", "at", "detail"),
                store.invoices().ofMonth(month).stream()
                        .map(document -> Optional.ofNullable(tried.get(document.number()))
                                .map(last -> List.<Object>of(
                                        document.number(),
                                        document.customer().id(),
                                        last.state().id(),
                                        last.recipient(),
                                        last.at().truncatedTo(ChronoUnit.SECONDS),
                                        last.detail()))
                                .orElse(List.of(
                                        document.number(), document.customer().id(), "unsent", "", "", "")))
                        .toList());
    }
}
