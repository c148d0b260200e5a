package org.tailrace.web.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.LocalDate;
import java.time.Year;
import java.time.YearMonth;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.tailrace.delivery.DeliveryList;
import org.tailrace.job.Settings;
import org.tailrace.model.NotFound;
import org.tailrace.model.Refusal;
import org.tailrace.policy.OfficeClock;
import org.tailrace.posting.JournalBatches;
import org.tailrace.posting.YearReport;
import org.tailrace.receivables.AccountListings;
import org.tailrace.receivables.Books;
import org.tailrace.receivables.Standing;
import org.tailrace.report.Csv;
import org.tailrace.report.listing.Listing;
import org.tailrace.store.Paged;
import org.tailrace.store.Store;
import org.tailrace.web.request.Attachment;

/** Receivables, payments, deliveries and batches as JSON, in the columns of their listings; and their files. */
@Controller
public final class FinanceApi {

    private static final String WORKBOOK = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    private final Store store;
    private final Settings settings;

    FinanceApi(Store store, Settings settings) {
        this.store = store;
        this.settings = settings;
    }

    @GetMapping("/api/{kind:receivables|ageing|disputes}")
    ResponseEntity<byte[]> open(
            @PathVariable String kind,
            @RequestParam(name = "as_of") @Nullable LocalDate asOf,
            @RequestParam(defaultValue = "") String customer,
            @RequestParam(defaultValue = "") String provider,
            @RequestParam(defaultValue = "1") int page) {
        List<Standing> accounts = store.consistently(() -> standing(Books.of(store), customer, provider, asOf));
        Listing<?> listing = kind.equals("receivables")
                ? AccountListings.openItems(accounts)
                : kind.equals("ageing") ? AccountListings.ageing(accounts) : AccountListings.disputes(accounts);
        return json(listing, page);
    }

    @GetMapping("/api/payments")
    ResponseEntity<byte[]> payments(
            @RequestParam(defaultValue = "") String customer,
            @RequestParam(defaultValue = "") String provider,
            @RequestParam(defaultValue = "1") int page) {
        Books books = Books.of(store);
        return json(AccountListings.payments(books.payments(books.accounts(customer, provider))), page);
    }

    @GetMapping("/api/months/{month}/deliveries")
    ResponseEntity<byte[]> deliveries(@PathVariable YearMonth month, @RequestParam(defaultValue = "1") int page) {
        return json(DeliveryList.of(store, month), page);
    }

    @GetMapping("/api/batches")
    ResponseEntity<byte[]> batches(@RequestParam(defaultValue = "1") int page) {
        return json(
                new JournalBatches(
                                store,
                                settings.accounts(),
                                settings.csvBom(),
                                OfficeClock.of(store, settings.clock()).today())
                        .list(),
                page);
    }

    @GetMapping({"/batches/{number}/csv", "/api/batches/{number}/csv"})
    void batch(@PathVariable int number, HttpServletResponse response) throws IOException {
        Listing<?> rows = new JournalBatches(
                        store,
                        settings.accounts(),
                        settings.csvBom(),
                        OfficeClock.of(store, settings.clock()).today())
                .rows(number);
        if (rows.isEmpty()) {
            throw new NotFound("There is no batch " + number + ".");
        }
        StringBuilder csv = new StringBuilder(settings.csvBom() ? Csv.BOM : "");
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
        Books books = Books.of(store);
        List<Standing> accounts = store.consistently(() -> standing(books, customer, provider, asOf));
        if (accounts.size() != 1) {
            throw accounts.isEmpty()
                    ? new NotFound("No invoice or payment of " + customer + " is on record.")
                    : new Refusal("A statement is of one account. Give a customer and its provider.");
        }
        new Attachment(response, books.fileOf(accounts.get(0)))
                .send(MediaType.APPLICATION_PDF_VALUE, books.statement(accounts.get(0), settings.output()));
    }

    @GetMapping({"/reports/{year:\\d{4}}", "/api/reports/{year:\\d{4}}"})
    void report(@PathVariable int year, HttpServletResponse response) throws IOException {
        new Attachment(response, "revenue-" + year + ".xlsx")
                .send(
                        WORKBOOK,
                        store.consistently(() -> new YearReport(store, Year.of(year)))
                                .workbook());
    }

    private List<Standing> standing(Books books, String customer, String provider, @Nullable LocalDate asOf) {
        return books.asOf(
                books.accounts(customer, provider),
                asOf == null ? OfficeClock.of(store, settings.clock()).today() : asOf);
    }

    private static <T> ResponseEntity<byte[]> json(Listing<T> listing, int page) {
        Paged<T> rows = Paged.of(listing.items(), page);
        return Api.json(new Paged<>(listing.showing(rows.items()).asJson(), page, rows.more()));
    }
}
