package org.tailrace.web.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.YearMonth;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.tailrace.approval.WaitingDraft;
import org.tailrace.approval.WaitingDrafts;
import org.tailrace.inquiry.IssuedInvoice;
import org.tailrace.job.Settings;
import org.tailrace.job.Status;
import org.tailrace.job.StatusJson;
import org.tailrace.model.MonthRange;
import org.tailrace.monitoring.Metrics;
import org.tailrace.policy.OfficeClock;
import org.tailrace.store.Listings;
import org.tailrace.store.MonthTotals;
import org.tailrace.store.Paged;
import org.tailrace.store.Store;
import org.tailrace.web.request.BilledMonth;

/** The console's reads as JSON, and its metrics. {@link Downloads} has the files. */
@Controller
public final class Api {
    private final Store store;
    private final Settings settings;
    private final Listings listings;
    private final MonthTotals totals;

    Api(Store store, Settings settings) {
        this.settings = settings;
        this.store = store;
        this.listings = new Listings(store);
        this.totals = new MonthTotals(store);
    }

    @GetMapping("/api/months")
    ResponseEntity<byte[]> months(@RequestParam(defaultValue = "1") int page) {
        return json(totals.page(page));
    }

    @GetMapping("/api/months/{month}")
    ResponseEntity<byte[]> month(@PathVariable YearMonth month) {
        return json(
                store.consistently(() -> new ApiJson.Overview(BilledMonth.find(store, month), totals.charges(month))));
    }

    @GetMapping("/api/invoices")
    ResponseEntity<byte[]> invoices(
            @RequestParam(defaultValue = "") String q,
            @RequestParam(defaultValue = "") String customer,
            @RequestParam @Nullable YearMonth month,
            @RequestParam(defaultValue = "1") int page) {
        return json(
                listings.invoices(new Listings.Search(q, customer, month), page).map(ApiJson.Head::of));
    }

    @GetMapping("/api/invoices/{number}")
    ResponseEntity<byte[]> invoice(@PathVariable String number) {
        IssuedInvoice issued = IssuedInvoice.find(store, number);
        return json(new ApiJson.Whole(
                ApiJson.Head.of(issued.listed()),
                IntStream.rangeClosed(1, issued.bill().lines().size())
                        .mapToObj(line -> ApiJson.Line.of(line, issued.line(line)))
                        .toList(),
                issued.bill().notices(),
                issued.approval().map(WaitingDrafts.Approval::by).orElse(null)));
    }

    @GetMapping("/api/{kind:holds|notices}")
    ResponseEntity<byte[]> findings(
            @PathVariable String kind,
            @RequestParam @Nullable YearMonth month,
            @RequestParam(defaultValue = "1") int page) {
        return json(listings.findings(kind.equals("holds"), month, page));
    }

    @GetMapping("/api/drafts")
    ResponseEntity<byte[]> drafts(@RequestParam @Nullable YearMonth month, @RequestParam(defaultValue = "1") int page) {
        MonthRange months = month == null ? new MonthRange(MonthRange.EARLIEST, MonthRange.OPEN) : MonthRange.of(month);
        return json(Paged.of(WaitingDraft.of(store, months), page).map(ApiJson.Draft::of));
    }

    @GetMapping("/api/status")
    ResponseEntity<byte[]> status() {
        return answer(
                HttpStatus.OK,
                StatusJson.of(Status.of(
                                store, OfficeClock.of(store, settings.clock()).today()))
                        .getBytes(UTF_8));
    }

    @GetMapping("/api/metrics")
    ResponseEntity<byte[]> metrics() {
        return ResponseEntity.ok()
                .contentType(MediaType.parseMediaType(Metrics.CONTENT_TYPE))
                .body(Metrics.of(store).getBytes(UTF_8));
    }

    static ResponseEntity<byte[]> json(Object document) {
        return answer(HttpStatus.OK, ApiJson.bytes(document));
    }

    static ResponseEntity<byte[]> answer(HttpStatus status, byte[] json) {
        return ResponseEntity.status(status)
                .contentType(MediaType.APPLICATION_JSON)
                .body(json);
    }
}
