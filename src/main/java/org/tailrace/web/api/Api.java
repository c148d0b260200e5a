package org.tailrace.web.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.YearMonth;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.tailrace.job.StatusJson;
import org.tailrace.monitoring.Metrics;
import org.tailrace.office.Office;
import org.tailrace.store.Listings;
import org.tailrace.store.Paged;

/** The console's reads as JSON, and its metrics. {@link Downloads} has the files. */
@Controller
record Api(Office office) {

    @GetMapping("/api/months")
    ResponseEntity<byte[]> months(@RequestParam(defaultValue = "1") int page) {
        return json(office.months().page(page));
    }

    @GetMapping("/api/months/{month}")
    ResponseEntity<byte[]> month(@PathVariable YearMonth month) {
        return json(office.consistently(() ->
                new ApiJson.Overview(office.months().get(month), office.months().charges(month))));
    }

    @GetMapping("/api/invoices")
    ResponseEntity<byte[]> invoices(
            @RequestParam(defaultValue = "") String q,
            @RequestParam(defaultValue = "") String customer,
            @RequestParam(defaultValue = "") String provider,
            @RequestParam @Nullable YearMonth month,
            @RequestParam(defaultValue = "1") int page) {
        return json(office.documents()
                .search(new Listings.Search(q, customer, month, provider), page)
                .map(ApiJson::head));
    }

    @GetMapping("/api/invoices/{number}")
    ResponseEntity<byte[]> invoice(@PathVariable String number) {
        return json(ApiJson.whole(office.documents().at(number)));
    }

    @GetMapping("/api/{kind:holds|notices}")
    ResponseEntity<byte[]> findings(
            @PathVariable String kind,
            @RequestParam @Nullable YearMonth month,
            @RequestParam(defaultValue = "1") int page) {
        return json(office.months().findings(kind.equals("holds"), month, page));
    }

    @GetMapping("/api/drafts")
    ResponseEntity<byte[]> drafts(@RequestParam @Nullable YearMonth month, @RequestParam(defaultValue = "1") int page) {
        return json(Paged.of(office.approvals().waiting(month), page).map(ApiJson::draft));
    }

    @GetMapping("/api/status")
    ResponseEntity<byte[]> status() {
        return answer(
                HttpStatus.OK,
                StatusJson.of(office.runs().status(office.today())).getBytes(UTF_8));
    }

    @GetMapping("/api/metrics")
    ResponseEntity<byte[]> metrics() {
        return ResponseEntity.ok()
                .contentType(MediaType.parseMediaType(Metrics.CONTENT_TYPE))
                .body(office.metrics().getBytes(UTF_8));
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
