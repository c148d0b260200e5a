package org.tailrace.delivery;

import static java.util.stream.Collectors.toSet;

import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.tailrace.delivery.Deliveries.Attempt;
import org.tailrace.model.Invoice;
import org.tailrace.report.listing.Listing;

/** How each of a month's documents stands with the mail. */
public final class DeliveryList {
    private record Row(Invoice document, Optional<Attempt> last) {}

    private DeliveryList() {}

    public static Listing<?> of(MonthMail mail) {
        Map<String, Attempt> tried = new Deliveries(mail.store()).lastOfMonth(mail.month());
        List<Row> rows = mail.store().invoices().ofMonth(mail.month()).stream()
                .map(document -> new Row(document, Optional.ofNullable(tried.get(document.number()))))
                .toList();
        Set<String> voided = rows.stream().map(row -> row.document.reverses()).collect(toSet());
        return Listing.of("Deliveries of " + mail.month(), rows)
                .text("invoice", row -> row.document.number())
                .text("customer", row -> row.document.customer().id())
                .text("state", row -> row.last.map(last -> last.state().id()).orElse("unsent"))
                .text("recipient", row -> row.last.map(Attempt::recipient).orElse(null))
                .text(
                        "at",
                        row -> row.last
                                .map(last -> last.at().truncatedTo(ChronoUnit.SECONDS))
                                .orElse(null))
                .text(
                        "detail",
                        row -> row.last
                                .map(Attempt::detail)
                                .orElse(
                                        voided.contains(row.document.number())
                                                ? "It is void, so it is not sent."
                                                : null));
    }
}
