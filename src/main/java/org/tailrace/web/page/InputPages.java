package org.tailrace.web.page;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.YearMonth;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.tailrace.inquiry.SuccessorFile;
import org.tailrace.loading.Loading;
import org.tailrace.model.Entry;
import org.tailrace.model.NotFound;
import org.tailrace.office.Office;
import org.tailrace.report.listing.Listing;
import org.tailrace.web.access.UploadGate;
import org.tailrace.web.request.Attachment;
import org.tailrace.web.request.Lists;

/** The ways to supply inputs, and the loads so far. */
@Controller
record InputPages(Office office) {
    @GetMapping("/operate/successor")
    void successor(@RequestParam String rate, @RequestParam YearMonth month, HttpServletResponse response)
            throws IOException {
        // It is meant for a spreadsheet, and its sections have a sign that needs the mark.
        new Attachment(response, "rates-successor-" + month + ".csv")
                .sendCsv(true, SuccessorFile.of(office.inquiry(), rate, month)::writeCsv);
    }

    @GetMapping("/operate/inputs")
    String inputs(Lists lists, Model model) {
        model.addAttribute("loads", lists.of(office.loading().listing()))
                .addAttribute("options", UploadPages.OPTIONS)
                .addAttribute("forms", InputForm.KINDS)
                .addAttribute("mostMegabytes", UploadGate.MOST_MEGABYTES)
                .addAttribute("mostFiles", UploadGate.MOST_FILES);
        return "inputs";
    }

    @GetMapping("/operate/loads/{number}")
    String load(@PathVariable int number, Lists lists, Model model) {
        Loading loading = office.loading();
        model.addAttribute(
                        "load",
                        loading.find(number).orElseThrow(() -> new NotFound("There is no load " + number + ".")))
                .addAttribute(
                        "notices",
                        lists.of(
                                Listing.of("Notices", loading.noticesOf(number)).text("note", notice -> notice)))
                .addAttribute("options", loading.optionsOf(number))
                .addAttribute("changes", loading.changesOf(number))
                .addAttribute(
                        "rows",
                        lists.of(Listing.of("Its rows", loading.rowsOf(number))
                                .text("kind", row -> row.register().id())
                                .text("row", InputPages::inWords)
                                .text("source", Entry::source)));
        return "load";
    }

    private static String inWords(Entry row) {
        List<String> key = row.register().keyColumns();
        return row.cells().entrySet().stream()
                .filter(cell -> !cell.getValue().isEmpty())
                .sorted(Comparator.comparing((Map.Entry<String, String> cell) -> !key.contains(cell.getKey()))
                        .thenComparing(Map.Entry::getKey))
                .map(cell -> cell.getKey() + " " + cell.getValue())
                .collect(Collectors.joining(", "));
    }
}
