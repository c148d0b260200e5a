package org.tailrace.web.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.LocalDate;
import java.time.Year;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.tailrace.model.NotFound;
import org.tailrace.model.Refusal;
import org.tailrace.office.Office;
import org.tailrace.receivables.Books;
import org.tailrace.receivables.Standing;
import org.tailrace.report.Csv;
import org.tailrace.report.listing.Filter;
import org.tailrace.report.listing.Listing;
import org.tailrace.web.request.Attachment;

/** Batches, statements and the year's report as files, at the same addresses for the console and under {@code /api}. */
@Controller
public record FinanceDownloads(Office office) {

    private static final String WORKBOOK = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    @GetMapping({"/batches/{number}/csv", "/api/batches/{number}/csv"})
    void batch(@PathVariable int number, HttpServletResponse response) throws IOException {
        Listing<?> rows = office.batches().rows(number);
        if (rows.isEmpty()) {
            throw new NotFound("There is no batch " + number + ".");
        }
        StringBuilder csv = new StringBuilder(office.settings().csvBom() ? Csv.BOM : "");
        rows.writeCsv(csv);
        new Attachment(response, "batch-" + number + ".csv")
                .send("text/csv;charset=UTF-8", csv.toString().getBytes(UTF_8));
    }

    @GetMapping({"/statement", "/api/statement"})
    void statement(
            @RequestParam String customer,
            @RequestParam(defaultValue = "") String provider,
            @RequestParam(name = "as_of") @Nullable LocalDate asOf,
            HttpServletResponse response)
            throws IOException {
        Books books = office.books();
        List<Standing> accounts = books.standing(new Filter(customer, provider, asOf));
        if (accounts.size() != 1) {
            throw accounts.isEmpty()
                    ? new NotFound("No invoice or payment of " + customer + " is on record.")
                    : new Refusal("A statement is of one account. Give a customer and its provider.");
        }
        new Attachment(response, books.fileOf(accounts.get(0)))
                .send(
                        MediaType.APPLICATION_PDF_VALUE,
                        books.statement(accounts.get(0), office.settings().output()));
    }

    @GetMapping({"/reports/{year:\\d{4}}", "/api/reports/{year:\\d{4}}"})
    void report(@PathVariable int year, HttpServletResponse response) throws IOException {
        new Attachment(response, "revenue-" + year + ".xlsx")
                .send(WORKBOOK, office.report(Year.of(year)).workbook());
    }
}
