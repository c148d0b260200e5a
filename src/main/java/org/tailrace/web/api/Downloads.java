package org.tailrace.web.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.tailrace.export.Exports;
import org.tailrace.inquiry.IssuedInvoice;
import org.tailrace.job.Settings;
import org.tailrace.model.Chunks;
import org.tailrace.model.Hours;
import org.tailrace.model.NotFound;
import org.tailrace.report.Csv;
import org.tailrace.report.HoursCsv;
import org.tailrace.store.Pdfs;
import org.tailrace.store.Store;
import org.tailrace.web.request.Attachment;
import org.tailrace.web.request.BilledMonth;
import org.tailrace.web.request.ScratchFolder;

/** Bills, hours and whole months as files, at the same addresses for the console and under {@code /api}. */
@Controller
@RequestMapping({"", "/api"})
public final class Downloads {
    private static final int PDFS_AT_A_TIME = 25;

    private final Store store;
    private final ScratchFolder scratch;
    private final Settings settings;

    Downloads(Store store, ScratchFolder scratch, Settings settings) {
        this.settings = settings;
        this.store = store;
        this.scratch = scratch;
    }

    @GetMapping("/invoices/{number}/pdf")
    void pdf(@PathVariable String number, HttpServletResponse response) throws IOException {
        String issued = IssuedInvoice.head(store, number).number();
        Pdfs.Pdf pdf = store.pdfs().of(List.of(issued)).stream()
                .findFirst()
                .orElseThrow(() -> new NotFound(issued + " has been issued, but its run has not made the PDF yet."));
        new Attachment(response, issued + ".pdf").send(MediaType.APPLICATION_PDF_VALUE, pdf.bytes());
    }

    @GetMapping("/invoices/{number}/lines/{line}/hours")
    void hours(@PathVariable String number, @PathVariable int line, HttpServletResponse response) throws IOException {
        IssuedInvoice issued = IssuedInvoice.find(store, number);
        Optional<Hours> hours = issued.hours(line);
        StringBuilder csv = new StringBuilder(settings.csvBom() ? Csv.BOM : "");
        HoursCsv.write(csv, issued.bill(), List.of(line), unused -> hours);
        new Attachment(response, issued.bill().invoice().number() + "-line-" + line + ".csv")
                .send("text/csv;charset=UTF-8", csv.toString().getBytes(UTF_8));
    }

    /** What {@code tailrace export} writes. The bills go from the store to the client a few at a time. */
    @GetMapping("/months/{month}/zip")
    void month(@PathVariable YearMonth month, HttpServletResponse response) throws IOException {
        BilledMonth.find(store, month);
        Path folder = scratch.folder("month");
        try {
            List<String> bills = Exports.writeTables(store, month, folder.resolve(month.toString()), settings.csvBom());
            new Attachment(response, "bills-" + month + ".zip").sendZip(archive -> {
                archive.addAll(folder);
                for (List<String> chunk : Chunks.of(bills, PDFS_AT_A_TIME)) {
                    for (Pdfs.Pdf pdf : store.pdfs().of(chunk)) {
                        archive.add(month + "/bills/" + pdf.invoice() + ".pdf", pdf.bytes());
                    }
                }
            });
        } finally {
            ScratchFolder.delete(folder);
        }
    }
}
