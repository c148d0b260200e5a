package org.tailrace.web.api;

import static java.util.Map.entry;
import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Component;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.tailrace.approval.WaitingLateCharges;
import org.tailrace.delivery.DeliveryList;
import org.tailrace.office.Office;
import org.tailrace.pools.MissingInput;
import org.tailrace.pools.TieOut;
import org.tailrace.receivables.AccountListings;
import org.tailrace.receivables.PaymentListings;
import org.tailrace.report.listing.Filter;
import org.tailrace.report.listing.Listing;
import org.tailrace.store.Paged;
import org.tailrace.web.request.ListingRoute;

/** The listings as JSON, a page at a time, under the names of their columns. */
@Component
final class ListingApi {
    private static final Map<String, ListingRoute.Source> ROUTES = Map.ofEntries(
            entry(
                    "/api/receivables",
                    (office, asked) -> AccountListings.openItems(office.books().standing(asked))),
            entry(
                    "/api/ageing",
                    (office, asked) -> AccountListings.ageing(office.books().standing(asked))),
            entry(
                    "/api/disputes",
                    (office, asked) -> AccountListings.disputes(office.books().standing(asked))),
            entry(
                    "/api/payments",
                    (office, asked) -> PaymentListings.payments(office.books().payments(asked))),
            entry(
                    "/api/payments/cancelled",
                    (office, asked) -> PaymentListings.cancelled(office.books().cancelled(asked))),
            entry(
                    "/api/unmatched",
                    (office, asked) -> PaymentListings.unmatched(
                            office.books().unmatched(asked), office.books().likelyPayers())),
            entry(
                    "/api/late-charges",
                    (office, asked) ->
                            WaitingLateCharges.listing(office.approvals().lateCharges())),
            entry(
                    "/api/months/{month}/tie-out",
                    (office, asked) ->
                            office.tieOut(requireNonNull(asked.month())).listing()),
            entry(
                    "/api/months/{month}/pools",
                    (office, asked) -> TieOut.listing(office.pools().tieOut(requireNonNull(asked.month())))),
            entry(
                    "/api/months/{month}/missing",
                    (office, asked) -> MissingInput.listing(office.pools().missing(requireNonNull(asked.month())))),
            entry("/api/batches", (office, asked) -> office.batches().list()),
            entry(
                    "/api/months/{month}/deliveries",
                    (office, asked) -> DeliveryList.of(office.mail(requireNonNull(asked.month())))));

    record Handler(Office office, ListingRoute.Source source) {
        public ResponseEntity<byte[]> answer(
                @RequestParam(defaultValue = "") String customer,
                @RequestParam(defaultValue = "") String provider,
                @RequestParam(name = "as_of") @Nullable LocalDate asOf,
                @PathVariable @Nullable YearMonth month,
                @RequestParam(defaultValue = "1") int page) {
            return json(source.of(office, new Filter(customer, provider, asOf, month)), page);
        }
    }

    ListingApi(Office office, RequestMappingHandlerMapping mappings) {
        ROUTES.forEach((path, source) -> ListingRoute.add(mappings, path, new Handler(office, source)));
    }

    static <T> ResponseEntity<byte[]> json(Listing<T> listing, int page) {
        Paged<T> rows = Paged.of(listing.items(), page);
        return Api.json(new Paged<>(listing.showing(rows.items()).asJson(), page, rows.more()));
    }
}
