package org.tailrace.web.api;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.Year;
import java.time.YearMonth;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.tailrace.inquiry.IssuedInvoice;
import org.tailrace.model.Chunks;
import org.tailrace.model.NotFound;
import org.tailrace.model.Refusal;
import org.tailrace.office.Office;
import org.tailrace.receivables.Standing;
import org.tailrace.receivables.Statements;
import org.tailrace.report.HoursCsv;
import org.tailrace.report.listing.Filter;
import org.tailrace.report.listing.Listing;
import org.tailrace.store.Pdfs;
import org.tailrace.web.request.Attachment;
import org.tailrace.web.request.ScratchFolder;

/** Bills, hours, months, batches, statements and reports as files, at the same addresses for the console and under {@code /api}. */
@Controller
@RequestMapping({"", "/api"})
record Downloads(Office office, ScratchFolder scratch) {
    private static final int PDFS_AT_A_TIME = 25;
    private static final String WORKBOOK = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    @GetMapping("/invoices/{number}/pdf")
    void pdf(@PathVariable String number, HttpServletResponse response) throws IOException {
        String issued = office.documents().head(number).number();

        new Attachment(response, issued + ".pdf")
                .send(MediaType.APPLICATION_PDF_VALUE, office.documents().pdf(issued));
    }

    @GetMapping("/invoices/{number}/lines/{line}/hours")
    void hours(@PathVariable String number, @PathVariable int line, HttpServletResponse response) throws IOException {
        IssuedInvoice issued = office.documents().at(number);
        issued.requireLine(line);
        new Attachment(response, issued.bill().invoice().number() + "-line-" + line + ".csv")
                .sendCsv(
                        office.settings().csvBom(),
                        csv -> HoursCsv.write(csv, issued.bill(), List.of(line), issued.hours()));
    }

    /** What {@code tailrace export} writes. The bills go from the store to the client a few at a time. */
    @GetMapping("/months/{month}/zip")
    void month(@PathVariable YearMonth month, HttpServletResponse response) throws IOException {
        office.months().get(month);
        Path folder = scratch.folder("month");
        try {
            List<String> bills = office.exports().writeTables(month, folder.resolve(month.toString()));
            new Attachment(response, "bills-" + month + ".zip").sendZip(archive -> {
                archive.addAll(folder);
                for (List<String> chunk : Chunks.of(bills, PDFS_AT_A_TIME)) {
                    for (Pdfs.Pdf pdf : office.documents().pdfs(chunk)) {
                        archive.add(month + "/bills/" + pdf.invoice() + ".pdf", pdf.bytes());
                    }
                }
            });
        } finally {
            ScratchFolder.delete(folder);
        }
    }

    @GetMapping("/batches/{number}/csv")
    void batch(@PathVariable int number, HttpServletResponse response) throws IOException {
        Listing<?> rows = office.batches().rows(number);
        if (rows.isEmpty()) {
            throw new NotFound("There is no batch " + number + ".");
        }
        new Attachment(response, "batch-" + number + ".csv")
                .sendCsv(office.settings().csvBom(), rows::writeCsv);
    }

    @GetMapping("/statement")
    void statement(
            @RequestParam String customer,
            @RequestParam(defaultValue = "") String provider,
            @RequestParam(name = "as_of") @Nullable LocalDate asOf,
            HttpServletResponse response)
            throws IOException {
        List<Standing> accounts =
                office.books().standing(new Filter(customer, provider, asOf)).all();
        if (accounts.size() != 1) {
            throw accounts.isEmpty()
                    ? new NotFound("No invoice or payment of " + customer + " is on record.")
                    : new Refusal("A statement is of one account. Give a customer and its provider.");
        }
        Statements statements = office.statements();
        new Attachment(response, statements.fileOf(accounts.get(0)))
                .send(MediaType.APPLICATION_PDF_VALUE, statements.print(accounts.get(0)));
    }

    @GetMapping("/reports/{year:\\d{4}}")
    void report(@PathVariable int year, HttpServletResponse response) throws IOException {
        new Attachment(response, "revenue-" + year + ".xlsx")
                .send(WORKBOOK, office.report(Year.of(year)).workbook());
    }
}
