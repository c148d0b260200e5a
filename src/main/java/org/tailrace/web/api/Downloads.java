package org.tailrace.web.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.List;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.tailrace.inquiry.IssuedInvoice;
import org.tailrace.model.Chunks;
import org.tailrace.model.NotFound;
import org.tailrace.office.Office;
import org.tailrace.report.Csv;
import org.tailrace.report.HoursCsv;
import org.tailrace.store.Pdfs;
import org.tailrace.web.request.Attachment;
import org.tailrace.web.request.ScratchFolder;

/** Bills, hours and whole months as files, at the same addresses for the console and under {@code /api}. */
@Controller
@RequestMapping({"", "/api"})
public record Downloads(Office office, ScratchFolder scratch) {
    private static final int PDFS_AT_A_TIME = 25;

    @GetMapping("/invoices/{number}/pdf")
    void pdf(@PathVariable String number, HttpServletResponse response) throws IOException {
        String issued = office.documents().head(number).number();
        Pdfs.Pdf pdf = office.documents().pdfs(List.of(issued)).stream()
                .findFirst()
                .orElseThrow(() -> new NotFound(issued + " has been issued, but its run has not made the PDF yet."));
        new Attachment(response, issued + ".pdf").send(MediaType.APPLICATION_PDF_VALUE, pdf.bytes());
    }

    @GetMapping("/invoices/{number}/lines/{line}/hours")
    void hours(@PathVariable String number, @PathVariable int line, HttpServletResponse response) throws IOException {
        IssuedInvoice issued = office.documents().at(number);
        issued.requireLine(line);
        StringBuilder csv = new StringBuilder(office.settings().csvBom() ? Csv.BOM : "");
        HoursCsv.write(csv, issued.bill(), List.of(line), issued.hours());
        new Attachment(response, issued.bill().invoice().number() + "-line-" + line + ".csv")
                .send("text/csv;charset=UTF-8", csv.toString().getBytes(UTF_8));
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
}
