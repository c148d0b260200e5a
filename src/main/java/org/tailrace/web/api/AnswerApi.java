package org.tailrace.web.api;

import java.io.IOException;
import java.security.Principal;
import java.time.YearMonth;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.multipart.MultipartFile;
import org.tailrace.answers.Forecast;
import org.tailrace.answers.Impact;
import org.tailrace.model.Typed;
import org.tailrace.office.Office;
import org.tailrace.report.JsonObject;
import org.tailrace.web.request.ScratchFolder;
import org.tailrace.web.request.Upload;

/** Why, impact, forecast and a rate's history, under the names of their columns. None stores anything. */
@Controller
@RequestMapping("/api")
record AnswerApi(Office office, ScratchFolder scratch) {
    @GetMapping({"/invoices/{number}/why", "/drafts/{number}/why"})
    ResponseEntity<byte[]> why(
            @PathVariable String number,
            @RequestParam @Nullable YearMonth against,
            @RequestParam(defaultValue = "1") int page) {
        return ListingApi.json(office.answers().why(number, against).listing(), page);
    }

    @GetMapping("/months/{month}/forecast")
    ResponseEntity<byte[]> forecast(@PathVariable YearMonth month, @RequestParam(defaultValue = "1") int page) {
        return ListingApi.json(Forecast.listing(office.answers().forecast(month)), page);
    }

    @GetMapping("/rates/history")
    ResponseEntity<byte[]> rates(
            @RequestParam(defaultValue = "") String name, @RequestParam(defaultValue = "1") int page) {
        return ListingApi.json(office.answers().rateHistory(name), page);
    }

    /** It is computed afresh for each request, so it comes whole. */
    @PostMapping("/impact")
    ResponseEntity<byte[]> impact(
            @RequestParam YearMonth from,
            @RequestParam YearMonth to,
            @RequestParam List<MultipartFile> files,
            @RequestParam(defaultValue = "false") boolean detail,
            Principal user)
            throws IOException {
        Impact impact = Upload.impactOf(files, Typed.months(from, to), office.as(user.getName()), scratch);
        return Api.json(JsonObject.of("items", impact.listing(detail).asJson())
                .with("remarks", impact.remarks())
                .with("left_out", impact.leftOut()));
    }
}
