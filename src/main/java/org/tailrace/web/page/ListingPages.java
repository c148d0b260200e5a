package org.tailrace.web.page;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.tailrace.delivery.DeliveryList;
import org.tailrace.office.Office;
import org.tailrace.receivables.PaymentListings;
import org.tailrace.report.listing.Filter;
import org.tailrace.report.listing.Listing;
import org.tailrace.store.Paged;
import org.tailrace.web.request.ListingRoute;

/** The pages that show one listing, fifty rows at a time. */
@Component
final class ListingPages {
    private static final int MOST_ROWS = 200;

    private static final List<Page> PAGES = List.of(
            new Page(
                    "/payments",
                    "Payments",
                    "With refunds and write-offs, the latest first.",
                    (office, asked) -> PaymentListings.payments(office.books().payments(asked))),
            new Page(
                    "/payments/cancelled",
                    "Cancelled",
                    "Payments that were cancelled or returned, and receipts that are no customer's.",
                    (office, asked) -> PaymentListings.cancelled(office.books().cancelled(asked))),
            new Page(
                    "/months/{month}/tie-out",
                    "Tie-out",
                    "In each part, the plain figures of {month} add up to what the others are set against.",
                    (office, asked) ->
                            office.tieOut(requireNonNull(asked.month())).listing()),
            new Page(
                    "/batches",
                    "Journal",
                    "What has gone to the accounting system. A batch's number leads to its file.",
                    (office, asked) -> office.batches().list()),
            new Page(
                    "/months/{month}/deliveries",
                    "Deliveries",
                    "The last attempt to mail each document of {month}.",
                    (office, asked) -> DeliveryList.of(office.mail(requireNonNull(asked.month())))));

    private record Page(String path, String title, String lead, ListingRoute.Source source) {}

    record Handler(Office office, Page shown) {
        public String answer(
                @RequestParam(defaultValue = "") String customer,
                @RequestParam(defaultValue = "") String provider,
                @RequestParam(name = "as_of") @Nullable LocalDate asOf,
                @PathVariable @Nullable YearMonth month,
                @RequestParam(defaultValue = "1") int page,
                Model model) {
            Listing<?> all = shown.source.of(office, new Filter(customer, provider, asOf, month));
            String lead = month == null ? shown.lead : shown.lead.replace("{month}", PageFormats.INSTANCE.month(month));
            return show(model, shown.title, lead, customer, List.of(paged(all, page, model)));
        }

        private <T> Listing<T> paged(Listing<T> all, int page, Model model) {
            Paged<T> rows = Paged.of(all.items(), page);
            model.addAttribute("paged", rows);
            ZoneId clock = office.clock().zone();
            return all.showing(rows.items())
                    .withTimes(time -> time.truncatedTo(ChronoUnit.MINUTES)
                            .atZone(clock)
                            .toOffsetDateTime()
                            .toString());
        }
    }

    ListingPages(Office office, RequestMappingHandlerMapping mappings) {
        PAGES.forEach(page -> ListingRoute.add(mappings, page.path, new Handler(office, page)));
    }

    /** Gives the template. */
    static String show(Model model, String title, String lead, String customer, List<Listing<?>> tables) {
        Map<String, String> of = Map.of("customer", customer);
        model.addAttribute("title", title)
                .addAttribute("lead", lead)
                .addAttribute("customer", customer)
                .addAttribute(
                        "tables",
                        tables.stream()
                                .filter(table -> !table.isEmpty())
                                .map(table -> table.first(MOST_ROWS))
                                .toList())
                .addAttribute(
                        "views",
                        Stream.of(
                                        Link.to("Receivables", "/receivables", of),
                                        Link.to("Payments", "/payments", of),
                                        Link.to("Cancelled", "/payments/cancelled", of),
                                        new Link("Unmatched", "/unmatched"),
                                        new Link("Journal", "/batches"))
                                .filter(view -> !view.text().equals(title))
                                .toList());
        return "receivables";
    }
}
